package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.ChangeConsumer;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.keyspace.Slots;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** This node's incoming migrations, each tied to the source's connection. Their keys are hidden until they are its own. */
public final class Imports implements ChangeConsumer {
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
        if (receiving.containsKey(client) || plan.slots().stream().anyMatch(site.state()::owns)) {
            throw CommandError.of("The slots are already served or being imported by this node");
        }
        int open = site.state().openSlots().firstOf(plan.slots());
        if (open >= 0) {
            throw CommandError.of("Slot " + open + " is in a key-by-key migration.");
        }
        failIf(one -> one.job.plan().slots().intersects(plan.slots()), "A newer migration has the slots");
        if (receiving.isEmpty()) {
            site.keyspace().changes().subscribe(this);
        }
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

    /** Takes the slots, and serves them once that is on disk. */
    public void takeOver(Client client, Plan plan, Claim offer) {
        Import current = receiving.get(client);
        if (current == null || !current.job.plan().equals(plan)) {
            throw CommandError.of("This connection has no such import");
        }
        if (site.state().superseded(plan.source(), offer).findAny().isPresent()
                || plan.slots().stream().anyMatch(site.state()::owns)) {
            throw CommandError.of(Exports.SLOTS_LOST);
        }
        detach(current);
        current.job.enter(JobState.FAILOVER_GRANTED);
        Holds.Hold pause = site.holds().pause(plan.slots());
        site.state().takeOver(offer);
        setHidden(plan, false);
        site.saver().saveEventually(() -> {
            pause.release();
            current.job.enter(JobState.SUCCESS);
        });
    }

    /** Whether the offer was taken. A no is final, as an import that has not taken over by now is ended first. */
    public boolean settle(Plan plan, Claim offer) {
        failIf(one -> one.job.plan().name().equals(plan.name()), "The source lost the connection");
        return site.state().hasTaken(plan.source(), offer);
    }

    @Override
    public void accept(Effects effects) {
        for (int index = 0; index < effects.count(); index++) {
            if (effects.slot(index) == Effects.ALL_SLOTS) {
                failIf(_ -> true, "The target's data was flushed");
            }
        }
    }

    public void tick() {
        receiving.values().forEach(Imports::listen);
        long nowMs = site.environment().nowMs();
        failIf(one -> nowMs - one.job.heardMs() > SILENCE_LIMIT_MS, "The source stopped sending");
        failIf(one -> site.state().node(one.job.plan().source()) == null, "The source was forgotten");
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
            dropKeys(one.job.plan());
            setHidden(one.job.plan(), false);
            one.job.enter(JobState.FAILED, why);
            if (!one.client.isClosed()) {
                one.client.reply().error("ERR " + why);
                one.client.closeAfterReply();
            }
        }
    }

    private void detach(Import one) {
        receiving.remove(one.client);
        one.client.setTrusted(false);
        if (receiving.isEmpty()) {
            site.keyspace().changes().unsubscribe(this);
        }
    }

    private void dropKeys(Plan plan) {
        plan.slots().stream().forEach(site.keyspace().slots()::drop);
    }

    private void setHidden(Plan plan, boolean hidden) {
        Slots keys = site.keyspace().slots();
        plan.slots().stream().forEach(slot -> keys.setHidden(slot, hidden));
    }
}
