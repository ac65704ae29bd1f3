package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.keyspace.Slots;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** This node's incoming migrations, each tied to the source's connection. Their keys are hidden until they are its own. */
public final class Imports {
    /** A source that goes on says so by a new migration or by asking, so this only frees the memory of a dead one. */
    private static final long SILENCE_LIMIT_MS = 60_000;

    private final Site site;
    private final Map<Client, Import> receiving = new LinkedHashMap<>();

    private static final class Import {
        final Job job;
        final Client client;
        /** These two change whenever the source sends anything, even part of one huge value. */
        long lastRequestMs;

        long lastInputBytes;

        /** Set while the replicas are being told that it is about to be taken. */
        @Nullable
        Claim offer;

        Import(Job job, Client client) {
            this.job = job;
            this.client = client;
        }
    }

    public Imports(Site site, Clients clients) {
        this.site = site;
        clients.onClose(client -> failIf(one -> one.client.equals(client), "The connection to the source was lost"));
    }

    /** Makes the client the source's link, whose writes are applied to the plan's slots. */
    public void begin(Client client, Plan plan) {
        if (site.state().node(plan.source()) == null) {
            throw CommandError.of("Unknown node " + plan.source());
        }
        if (site.state().myself().isReplica() || site.briefer().isNominee()) {
            throw CommandError.of("Target node is not a primary.");
        }
        if (receiving.containsKey(client) || plan.slots().stream().anyMatch(site.state()::owns)) {
            throw CommandError.of("The slots are already served or being imported by this node");
        }
        int open = site.state().openSlots().firstOf(plan.slots());
        if (open >= 0) {
            throw CommandError.of("Slot " + open + " is in a key-by-key migration.");
        }
        failIf(one -> one.job.plan().slots().intersects(plan.slots()), "A newer migration has the slots");
        receiving.put(client, new Import(site.jobs().add(plan, false), client));
        client.setTrusted(true);
        dropKeys(plan);
        setHidden(plan, true);
    }

    public boolean isReceiving(int slot) {
        return receiving.values().stream()
                .anyMatch(one -> one.job.plan().slots().get(slot));
    }

    public boolean isReceiving(Client client, int slot) {
        Import current = receiving.get(client);
        return current != null && current.job.plan().slots().get(slot);
    }

    /** Runs the task once the replicas have the keys that have come so far. */
    public void sync(Client client, Plan plan, Runnable then) {
        Import current = require(client, plan);
        site.briefer().whenReplicated(() -> current.equals(receiving.get(client)), then);
    }

    /**
     * Takes the slots once the replicas have all their keys, and know to take them too if they are promoted. The epoch is
     * chosen first, so that a source whom the replicas turn down knows which one to outrank.
     */
    public void takeOver(Client client, Plan plan, Claim offer, Runnable onTaken) {
        Import current = require(client, plan);
        if (isLost(plan, offer)) {
            throw CommandError.of(Exports.SLOTS_LOST);
        }
        current.offer = offer;
        current.job.enter(JobState.FAILOVER_GRANTED);
        site.state().offers().outrank(offer);
        site.briefer().setAccepting(offer, true);
        sync(client, plan, () -> commit(current, offer, onTaken));
    }

    /** Serves the slots once that is on disk. This node's epoch must be above the offer's. */
    void claim(Claim offer, Runnable onSaved) {
        Holds.Hold pause = site.holds().pause(offer.slots());
        site.state().assignToMyself(offer.slots());
        site.saver().saveEventually(() -> {
            pause.release();
            onSaved.run();
        });
    }

    /** Whether the offer was taken. A no is final, as an import that has not taken over by now is ended first. */
    public boolean settle(Plan plan, Claim offer) {
        failIf(one -> one.job.plan().name().equals(plan.name()), "The source lost the connection");
        return site.state().offers().hasTaken(plan.source(), offer);
    }

    /** It watches the commands and not the change stream, which would cost a copy of every imported value. */
    public void failOnFlush(CommandTable table) {
        for (String name : List.of("flushall", "flushdb")) {
            table.require(name).followWith(_ -> failIf(_ -> true, "The target's data was flushed"));
        }
    }

    public void tick() {
        receiving.values().forEach(Imports::listen);
        long nowMs = site.environment().nowMs();
        failIf(one -> nowMs - one.job.heardMs() > SILENCE_LIMIT_MS, "The source stopped sending");
        failIf(one -> site.state().node(one.job.plan().source()) == null, "The source was forgotten");
        failIf(_ -> site.state().myself().isReplica() || site.briefer().isNominee(), Exports.DEMOTED);
    }

    private Import require(Client client, Plan plan) {
        Import current = receiving.get(client);
        if (current == null || !current.job.plan().equals(plan)) {
            throw CommandError.of("This connection has no such import");
        }
        return current;
    }

    private boolean isLost(Plan plan, Claim offer) {
        return isReplaced()
                || site.state().isOutdated(offer)
                || plan.slots().stream().anyMatch(site.state()::owns);
    }

    private void commit(Import one, Claim offer, Runnable onTaken) {
        if (isLost(one.job.plan(), offer)) {
            failIf(one::equals, Exports.SLOTS_LOST);
            return;
        }
        detach(one);
        setHidden(one.job.plan(), false);
        claim(offer, () -> {
            site.briefer().setAccepting(offer, false);
            one.job.enter(JobState.SUCCESS);
            onTaken.run();
        });
    }

    private static void listen(Import one) {
        long inputBytes = one.client.link().input().size();
        if (one.lastRequestMs != one.client.lastRequestMs() || one.lastInputBytes != inputBytes) {
            one.lastRequestMs = one.client.lastRequestMs();
            one.lastInputBytes = inputBytes;
            one.job.heard();
        }
    }

    private void failIf(Predicate<Import> condition, String why) {
        for (Import one : receiving.values().stream().filter(condition).toList()) {
            detach(one);
            if (one.offer != null) {
                site.briefer().setAccepting(one.offer, false);
            }
            // Once this node has been replaced, its successor decides what becomes of the keys.
            if (!isReplaced()) {
                dropKeys(one.job.plan());
            }
            setHidden(one.job.plan(), false);
            one.job.enter(JobState.FAILED, why);
            if (!one.client.isClosed()) {
                one.client.reply().error("ERR " + why);
                one.client.closeAfterReply();
            }
        }
    }

    private boolean isReplaced() {
        return site.state().myself().isReplica()
                || site.state().successor() != null
                || site.briefer().isNominee();
    }

    private void detach(Import one) {
        receiving.remove(one.client);
        one.client.setTrusted(false);
    }

    private void dropKeys(Plan plan) {
        plan.slots().stream().forEach(site.keyspace().slots()::drop);
    }

    private void setHidden(Plan plan, boolean hidden) {
        Slots keys = site.keyspace().slots();
        plan.slots().stream().forEach(slot -> keys.setHidden(slot, hidden));
    }
}
