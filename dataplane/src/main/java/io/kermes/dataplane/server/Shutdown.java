package io.kermes.dataplane.server;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MULTI;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.replication.Farewell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ends the process: writers wait, the replicas catch up, the data goes to disk, and if it cannot the server carries on instead. */
@Family(Group.SERVER)
final class Shutdown {
    private static final String FAILED = "ERR Errors trying to SHUTDOWN. Check logs.";

    private final Dispatcher dispatcher;
    private final Persistence persistence;
    private final Farewell farewell;
    private final WriteHold writes;
    private final Runnable exit;
    private @Nullable Attempt attempt;

    Shutdown(Services services, Persistence persistence, Farewell farewell, Runnable exit) {
        this.dispatcher = services.dispatcher();
        this.persistence = persistence;
        this.farewell = farewell;
        this.writes = services.newWriteHold();
        this.exit = exit;
    }

    @Spec(
            name = "shutdown",
            arity = -1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE, NO_MULTI, ALLOW_BUSY},
            syntax = "[NOSAVE | SAVE] [NOW] [FORCE] [ABORT]",
            summary = "Puts the data on disk, and ends the server's process.")
    void shutdown(Call call) {
        if (call.argCount() == 2 && call.arg(1).is("abort")) {
            if (attempt == null) {
                throw CommandError.of("No shutdown in progress.");
            }
            attempt.giveUp("it was aborted");
            call.reply().ok();
            return;
        }
        Set<ShutdownOption> options =
                ShutdownOption.parse(call.argsFrom(1).map(Slice::toString).toList());
        if (options == null) {
            throw CommandError.syntax();
        }
        if (dispatcher.isBusy() && !options.contains(ShutdownOption.NOSAVE)) {
            throw dispatcher.busyError();
        }
        Log.notice("Client " + call.client().id() + " asked for a shutdown");
        begin(options, false).waiting.add(new LateReply(call.client()));
    }

    /** It may come in the middle of a busy script, whose half-made changes must not be saved. */
    void onSignal(Set<ShutdownOption> options) {
        Log.notice("Received a signal to stop");
        begin(options, true);
    }

    private Attempt begin(Set<ShutdownOption> options, boolean handsOver) {
        Attempt next = new Attempt(options);
        if (attempt != null) {
            next.waiting.addAll(attempt.waiting);
        }
        attempt = next;
        if (persistence.isLoading() || (dispatcher.isBusy() && !next.saves())) {
            exit.run();
        } else {
            dispatcher.followUp(handsOver ? () -> farewell.handOver(next::holdWriters) : next::holdWriters);
        }
        return next;
    }

    private final class Attempt {
        final List<LateReply> waiting = new ArrayList<>();
        private final Set<ShutdownOption> options;

        Attempt(Set<ShutdownOption> options) {
            this.options = options;
        }

        boolean saves() {
            return options.contains(ShutdownOption.SAVE)
                    || (persistence.hasSaveRules() && !options.contains(ShutdownOption.NOSAVE));
        }

        void holdWriters() {
            if (!equals(attempt)) {
                return;
            }
            writes.set(true);
            if (options.contains(ShutdownOption.NOW)) {
                settle();
            } else {
                farewell.awaitReplicas(this::settle);
            }
        }

        private void settle() {
            if (persistence.isLoading()) {
                settled(null);
            } else if (equals(attempt)) {
                persistence.settle(saves(), this::settled);
            }
        }

        void giveUp(String why) {
            Log.warning("Not shutting down: " + why);
            attempt = null;
            writes.set(false);
            farewell.callOff();
            waiting.forEach(reply -> reply.error(FAILED));
        }

        private void settled(@Nullable IOException failure) {
            if (!equals(attempt)) {
                return;
            }
            if (failure == null || options.contains(ShutdownOption.FORCE)) {
                exit.run();
            } else {
                giveUp("the data cannot be put on disk: " + Failures.describe(failure));
            }
        }
    }
}
