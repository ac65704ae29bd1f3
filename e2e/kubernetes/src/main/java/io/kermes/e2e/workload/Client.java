package io.kermes.e2e.workload;

/** What the writers need of a cluster client. A call that returns was acknowledged. */
interface Client extends AutoCloseable {
    void set(String key, String value);

    void delete(String key);

    @Override
    void close();
}
