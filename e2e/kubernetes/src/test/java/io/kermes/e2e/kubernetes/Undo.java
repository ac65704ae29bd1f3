package io.kermes.e2e.kubernetes;

/** Ends a disturbance that would outlast the test's namespace. */
interface Undo extends AutoCloseable {
    @Override
    void close();
}
