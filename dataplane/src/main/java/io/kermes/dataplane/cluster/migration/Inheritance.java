package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.OpenSlots;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A replica's knowledge of its primary's migrations, which becomes its own business if it is promoted. */
public final class Inheritance {
    private final Site site;
    private final ClusterState state;
    private final Exports exports;
    private final Imports imports;
    private final List<Claim> acceptances = new ArrayList<>();
    private Map<OpenSlots.Move, BitSet> openSlots = Map.of();
    private Supplier<String> historyId = () -> "";
    private String briefedHistoryId = "";

    public Inheritance(Site site, Exports exports, Imports imports) {
        this.site = site;
        this.state = site.state();
        this.exports = exports;
        this.imports = imports;
    }

    public void start(CommandTable table, Replicator replicator) {
        historyId = replicator.history()::id;
        replicator.quorum().onMemo(this::recall);
        if (state.myself().isReplica()) {
            recall();
        }
        table.require("ping").followWith(this::onPing);
    }

    /** A primary with a new history has restarted or been replaced, and is accepting nothing. */
    public void tick() {
        if (state.myself().isReplica()) {
            if (!historyId.get().equals(briefedHistoryId) && !site.briefer().isReplicated()) {
                acceptances.clear();
            }
            state.offers().forgetSettledHandover();
        }
    }

    /** With replicated durability the last briefing in the stream holds, whichever primary of the shard wrote it. */
    public void recall() {
        Quorum quorum = site.briefer().quorum();
        if (quorum != null && !quorum.memo().isEmpty()) {
            read(quorum.memo(), _ -> true);
        }
    }

    /** The source is about to serve these slots again. */
    public void renounce(Claim offer) {
        acceptances.remove(offer);
    }

    /** Call when this node has its primary's slots, and before it serves them or drops the keys of others. */
    public void onPromoted() {
        for (Claim offer : acceptances) {
            if (!state.isOutdated(offer)
                    && offer.slots().stream().allMatch(slot -> state.slots().owner(slot) != null)) {
                state.offers().outrank(offer);
                imports.claim(
                        offer,
                        () -> site.environment()
                                .log("Took over " + offer.slots().cardinality()
                                        + " slots that the old primary had accepted"));
            }
        }
        openSlots.forEach((move, slots) -> slots.stream()
                .filter(slot -> state.node(move.peer()) != null && state.owns(slot) != move.importing())
                .forEach(slot -> state.openSlots().open(slot, move)));
        acceptances.clear();
        openSlots = Map.of();
        state.offers().forgetSettledHandover();
        exports.resumeOffer();
        site.briefer().brief();
    }

    private void onPing(Call call) {
        if (call.client().isObeyed()
                && call.argCount() == 2
                && call.arg(1).toString().startsWith(Briefing.PREFIX)) {
            read(call.arg(1).toString(), state.shardPrimary().id()::equals);
        }
    }

    private void read(String text, Predicate<NodeId> isBelieved) {
        try {
            Briefing briefing = Briefing.parse(text);
            if (isBelieved.test(briefing.primary())) {
                read(briefing);
            }
        } catch (IllegalArgumentException cause) {
            site.environment().log("Ignoring the primary's word on its migrations: " + cause.getMessage());
        }
    }

    /** An offer outlives the briefings that name it: only a later claim on its slots says how it ended. */
    private void read(Briefing briefing) {
        Node primary = state.shardPrimary();
        briefedHistoryId = historyId.get();
        state.observeEpoch(briefing.currentEpoch());
        state.accept(primary, briefing.claim());
        if (briefing.offer() != null) {
            state.offers().setHandover(briefing.offer());
        }
        acceptances.clear();
        acceptances.addAll(briefing.acceptances());
        openSlots = briefing.openSlots();
    }
}
