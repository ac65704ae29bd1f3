package io.kermes.dataplane.persistence.disk;

import io.kermes.dataplane.log.Log;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does blocking jobs, one at a time and in order, and reports each result on the data thread. */
public final class Worker {
    private final Executor background;
    private final Executor dataThread;

    /** Blocking work with a result. */
    @FunctionalInterface
    public interface Job<T> {
        T call() throws IOException;
    }

    /** Blocking work with none. */
    @FunctionalInterface
    public interface Task {
        void run() throws IOException;
    }

    /** How some work ended: with null if it succeeded. */
    @FunctionalInterface
    public interface Ending {
        /** For work that nobody waits for. */
        Ending IGNORED = _ -> {};

        void accept(@Nullable IOException failure);
    }

    public Worker(Executor background, Executor dataThread) {
        this.background = background;
        this.dataThread = dataThread;
    }

    /** Its thread starts with its first job. */
    public static Worker onThread(String name, Executor dataThread) {
        return new Worker(
                Executors.newSingleThreadExecutor(
                        Thread.ofPlatform().name(name).daemon().factory()),
                dataThread);
    }

    public <T> void call(Job<T> job, Consumer<T> onResult, Consumer<IOException> onFailure) {
        background.execute(() -> {
            try {
                T result = job.call();
                dataThread.execute(() -> onResult.accept(result));
            } catch (IOException failure) {
                dataThread.execute(() -> onFailure.accept(failure));
            } catch (RuntimeException | Error bug) {
                dataThread.execute(() -> {
                    throw bug;
                });
            }
        });
    }

    public void run(Task task, Ending then) {
        call(
                () -> {
                    task.run();
                    return task;
                },
                _ -> then.accept(null),
                then::accept);
    }

    /** Runs a task where results are reported, after the work in hand. */
    public void later(Runnable task) {
        dataThread.execute(task);
    }

    /** For work whose failure costs nothing but a line in the log. */
    public void tidy(Task task) {
        run(task, failure -> {
            if (failure != null) {
                Log.warning("Could not tidy up: " + Failures.describe(failure));
            }
        });
    }
}
