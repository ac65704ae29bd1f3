package io.kermes.dataplane.net;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** Gathers tasks on one thread and hands them to another together, in order, so that the other is woken once. */
final class Mailbag {
    private final Executor sender;
    private final Executor recipient;
    private final Runnable sendTask = this::send;
    private List<Runnable> tasks = new ArrayList<>();

    Mailbag(Executor sender, Executor recipient) {
        this.sender = sender;
        this.recipient = recipient;
    }

    /** At the latest, it leaves when the sender has done the work in hand. */
    void add(Runnable task) {
        if (tasks.isEmpty()) {
            sender.execute(sendTask);
        }
        tasks.add(task);
    }

    void send() {
        if (!tasks.isEmpty()) {
            List<Runnable> sent = tasks;
            tasks = new ArrayList<>();
            recipient.execute(() -> sent.forEach(Runnable::run));
        }
    }
}
