package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.replication.quorum.Log;
import io.kermes.dataplane.replication.quorum.Rank;
import java.util.Map;

/** The {@link History}, as a quorum uses it. */
final class HistoryLog implements Log {
    private final Host host;
    private final History history;
    private final Runnable onTerm;
    private boolean inTerm;

    HistoryLog(Host host, History history, Runnable onTerm) {
        this.host = host;
        this.history = history;
        this.onTerm = onTerm;
    }

    boolean isInTerm() {
        return inTerm;
    }

    @Override
    public Rank rank() {
        return new Rank(history.term(), history.offset());
    }

    @Override
    public long offset() {
        return history.offset();
    }

    @Override
    public long offsetIn(Map<String, String> notes) {
        return Mark.offsetIn(notes);
    }

    @Override
    public void setTerm(long term) {
        history.setTerm(term);
    }

    @Override
    public void beginTerm(long term) {
        host.log("This primary takes office in term " + term + ", at offset " + history.offset());
        if (history.isRecording()) {
            history.branch(history.newId());
        }
        history.startRecording();
        history.setTerm(term);
        inTerm = true;
        onTerm.run();
        host.roleChanged();
    }

    @Override
    public void endTerm() {
        host.log("This primary leaves office, at offset " + history.offset());
        inTerm = false;
        host.dropReplicas();
        host.roleChanged();
    }
}
