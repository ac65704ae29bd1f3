package io.kermes.dataplane.cluster.state;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Keeps nodes.conf up with the state, one write at a time, and knows which claim of this node's is on disk. */
public final class StateSaver {
    private final ClusterState state;
    private final Disk disk;
    private final Environment environment;
    private final Deque<Waiter> waiters = new ArrayDeque<>();
    private long savedRevision;
    private Claim savedClaim;
    private boolean writing;
    private boolean failing;
    private Consumer<Claim> claimListener = _ -> {};

    /** The state must be on disk as it stands. */
    public StateSaver(ClusterState state, Disk disk, Environment environment) {
        this.state = state;
        this.disk = disk;
        this.environment = environment;
        savedRevision = state.revision().number();
        savedClaim = state.myClaim();
    }

    /** The only claim that may be announced: a crash cannot make this node go back on it. */
    public Claim savedClaim() {
        return savedClaim;
    }

    /** The listener gets the claim that has been replaced. */
    public void onNewClaim(Consumer<Claim> listener) {
        claimListener = listener;
    }

    /** Writes the file, and later says how that went. After a failure {@link #tick} goes on trying. */
    public void save(Runnable onSaved, Consumer<IOException> onFailure) {
        state.revision().advance();
        waiters.add(new Waiter(state.revision().number(), onSaved, onFailure));
        if (!failing) {
            tick();
        }
    }

    /** Writes the file, however many tries that takes. */
    public void saveEventually(Runnable onSaved) {
        save(onSaved, _ -> saveEventually(onSaved));
    }

    public void tick() {
        long revision = state.revision().number();
        if (!writing && revision != savedRevision) {
            writing = true;
            Claim claim = state.myClaim();
            disk.write(NodesConf.format(state), () -> saved(revision, claim), cause -> failed(revision, cause));
        }
    }

    private void saved(long revision, Claim claim) {
        writing = false;
        failing = false;
        savedRevision = revision;
        if (!claim.equals(savedClaim)) {
            Claim previous = savedClaim;
            savedClaim = claim;
            claimListener.accept(previous);
        }
        release(revision, waiter -> waiter.onSaved().run());
        if (!waiters.isEmpty()) {
            tick();
        }
    }

    private void failed(long revision, IOException cause) {
        if (!failing) {
            environment.log("Can't save the cluster config, and will keep trying: " + cause);
        }
        writing = false;
        failing = true;
        release(revision, waiter -> waiter.onFailure().accept(cause));
    }

    private void release(long revision, Consumer<Waiter> outcome) {
        while (!waiters.isEmpty() && waiters.getFirst().revision() <= revision) {
            outcome.accept(waiters.removeFirst());
        }
    }

    private record Waiter(long revision, Runnable onSaved, Consumer<IOException> onFailure) {}
}
