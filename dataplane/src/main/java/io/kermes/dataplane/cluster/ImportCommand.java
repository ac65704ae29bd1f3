package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MULTI;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.migration.Answer;
import io.kermes.dataplane.cluster.migration.Plan;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Spec;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The target's side of the protocol between the two nodes of a migration. */
@Family(Group.CLUSTER)
final class ImportCommand {
    private final Supplier<Cluster> cluster;

    ImportCommand(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|importslots",
            arity = 8,
            since = "9.0.0",
            flags = {ADMIN, NOSCRIPT, NO_MULTI, STALE},
            syntax = "<BEGIN | SYNC | TAKEOVER | OUTCOME> name source-id target-id slots epoch",
            summary = "Is sent by the source of a slot migration to its target, and is not for users.")
    void importSlots(Call call) {
        Cluster node = cluster.get();
        Plan plan = plan(call);
        Claim offer = new Claim(call.longArg(7, 0, Claim.MAX_EPOCH - 1, "Invalid epoch"), plan.slots());
        Client client = call.client();
        if (call.arg(2).is("outcome")) {
            outcome(node, call, plan, offer);
        } else if (!plan.target().equals(node.state.myself().id())) {
            throw CommandError.of("This node is not " + plan.target());
        } else if (call.arg(2).is("begin")) {
            node.imports.begin(client, plan);
            call.reply().status(Answer.READY.name());
        } else if (call.arg(2).is("sync")) {
            answerLater(client, Answer.SYNCED, then -> node.imports.sync(client, plan, then));
        } else if (call.arg(2).is("takeover")) {
            answerLater(client, Answer.TAKEN, then -> node.imports.takeOver(client, plan, offer, then));
        } else {
            throw CommandError.syntax();
        }
    }

    /** Any member of the target's shard may be asked; but with replicated durability, only a majority's answer counts. */
    private static void outcome(Cluster node, Call call, Plan plan, Claim offer) {
        Node target = node.state.node(plan.target());
        if (target == null ? !node.briefer.isReplicated() : !target.sharesShardWith(node.state.myself())) {
            throw CommandError.of("This node is not in the shard of " + plan.target());
        }
        node.briefer.confirm(call.client());
        node.inheritance.renounce(offer);
        if (node.imports.settle(plan, offer)) {
            node.replyWhenSaved(call, Answer.TAKEN.name());
        } else {
            call.reply().status(Answer.DECLINED.name() + " " + node.state.currentEpoch());
        }
    }

    /** The step may refuse by throwing, and ends only after the command has returned. */
    private static void answerLater(Client client, Answer answer, Consumer<Runnable> step) {
        AtomicReference<LateReply> reply = new AtomicReference<>();
        step.accept(() -> Objects.requireNonNull(reply.get()).status(answer.name()));
        reply.set(new LateReply(client));
    }

    private static Plan plan(Call call) {
        try {
            return new Plan(
                    id(call, 3),
                    id(call, 4),
                    id(call, 5),
                    SlotRange.parseList(call.arg(6).toString()));
        } catch (IllegalArgumentException _) {
            throw CommandError.of("Invalid name, node or slots");
        }
    }

    private static NodeId id(Call call, int index) {
        return new NodeId(ClusterArguments.quote(call.arg(index)));
    }
}
