package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import java.util.function.Supplier;

/** What clients send around redirections. */
@Family(Group.CLUSTER)
final class RedirectionCommands {
    private final Supplier<Cluster> cluster;

    RedirectionCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "asking",
            arity = 1,
            since = "3.0.0",
            flags = FAST,
            categories = Category.CONNECTION,
            summary = "Marks the next command as following an ASK redirection.")
    void asking(Call call) {
        acknowledge(call);
        call.client().ask();
    }

    @Spec(
            name = "readonly",
            arity = 1,
            since = "3.0.0",
            flags = {LOADING, STALE, FAST},
            categories = Category.CONNECTION,
            summary = "Says that the connection accepts reads from a replica.")
    void readOnly(Call call) {
        acknowledge(call);
        call.client().mark(ClientMark.READS_REPLICAS, true);
    }

    @Spec(
            name = "readwrite",
            arity = 1,
            since = "3.0.0",
            flags = {LOADING, STALE, FAST},
            categories = Category.CONNECTION,
            summary = "Undoes READONLY.")
    void readWrite(Call call) {
        acknowledge(call);
        call.client().mark(ClientMark.READS_REPLICAS, false);
    }

    private void acknowledge(Call call) {
        var _ = cluster.get();
        call.reply().ok();
    }
}
