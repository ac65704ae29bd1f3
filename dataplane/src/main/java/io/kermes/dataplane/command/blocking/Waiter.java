package io.kermes.dataplane.command.blocking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.keyspace.KeyName;
import io.kermes.dataplane.resp.Arguments;
import java.util.LinkedHashSet;
import java.util.Set;

/** A command that is waiting, with its own copy of its words. */
final class Waiter {
    final Client client;
    final Command command;
    final Arguments words = new Arguments();
    final Set<KeyName> keys = new LinkedHashSet<>();
    final Wait wait;
    final Attempt attempt;
    Scheduler.Timer timer = () -> {};

    Waiter(Call call, Wait wait, Attempt attempt) {
        this.client = call.client();
        this.command = call.command();
        this.wait = wait;
        this.attempt = attempt;
        words.assign(call.words().listFrom(0));
        call.argsFrom(wait.firstKey()).limit(wait.keyCount()).forEach(key -> keys.add(new KeyName(call.db(), key)));
    }
}
