package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.migration.Job;
import io.kermes.dataplane.cluster.migration.Plan;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Atomic slot migration, with Valkey 9's commands. */
@Family(Group.CLUSTER)
final class MigrationCommands {
    private final Supplier<Cluster> cluster;

    MigrationCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|migrateslots",
            arity = -4,
            since = "9.0.0",
            flags = {ADMIN, STALE},
            syntax =
                    "SLOTSRANGE start-slot end-slot [start-slot end-slot ...] NODE node-id [SLOTSRANGE start-slot end-slot [start-slot end-slot ...] NODE node-id ...]",
            summary = "Starts to move slots, with their keys, from this node to others.")
    void migrateSlots(Call call) {
        Cluster node = cluster.get();
        node.exports.add(new MigrationRequest(node, call).plans());
        call.reply().ok();
    }

    @Spec(
            name = "cluster|cancelslotmigrations",
            arity = 2,
            since = "9.0.0",
            flags = {ADMIN, STALE},
            summary = "Ends this node's outgoing migrations, but for one that is being handed over.")
    void cancelSlotMigrations(Call call) {
        if (!cluster.get().exports.cancelAll()) {
            throw CommandError.of("No migrations ongoing");
        }
        call.reply().ok();
    }

    @Spec(
            name = "cluster|getslotmigrations",
            arity = 2,
            since = "9.0.0",
            flags = {ADMIN, STALE},
            summary = "Lists this node's running and recent migrations, newest first.")
    void getSlotMigrations(Call call) {
        List<Job> jobs = cluster.get().jobs.all();
        call.reply().array(jobs.size());
        jobs.forEach(job -> describe(job).writeTo(call.reply()));
    }

    private static Fields describe(Job job) {
        Plan plan = job.plan();
        String ranges = SlotRange.split(plan.slots()).stream()
                .map(range -> range.first() + "-" + range.last())
                .collect(Collectors.joining(" "));
        return new Fields()
                .add("name", plan.name().text())
                .add("operation", job.isExport() ? "EXPORT" : "IMPORT")
                .add("slot_ranges", ranges)
                .add("target_node", plan.target().text())
                .add("source_node", plan.source().text())
                .add("create_time", TimeUnit.MILLISECONDS.toSeconds(job.createdMs()))
                .add("last_update_time", TimeUnit.MILLISECONDS.toSeconds(job.updatedMs()))
                .add("last_ack_time", TimeUnit.MILLISECONDS.toSeconds(job.heardMs()))
                .add("state", job.state().label())
                .add("message", job.message())
                .add("cow_size", 0) // There is no fork, so no page is copied.
                .add("remaining_repl_size", job.unsentBytes());
    }
}
