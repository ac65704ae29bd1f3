package io.kermes.e2e.harness;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Makes I/O failures unchecked, since all that a test does with one is fail. */
public final class Io {
    private Io() {}

    public interface Call<T> {
        T call() throws IOException;
    }

    public interface Action {
        void run() throws IOException;
    }

    public static <T> T get(Call<T> call) {
        try {
            return call.call();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void run(Action action) {
        get(() -> {
            action.run();
            return action;
        });
    }
}
