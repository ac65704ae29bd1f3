package io.kermes.dataplane.replication.protocol;

import java.util.HexFormat;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/**
 * Which stream of changes this server's data follows from, and how far. An id and an offset name one state of the data,
 * on any server. A promotion starts a new id, and the one before stays valid up to that point.
 *
 * <p>Ids cannot be ranked, so Kermes adds a term, which rises with each promotion and follows the clock. It is zero
 * for data that no replica has ever shared.
 */
public final class History implements AutoCloseable {
    public static final String NO_ID = "0".repeat(40);
    private static final Pattern ID_FORM = Pattern.compile("[0-9a-f]{40}");

    private final RandomGenerator random;
    private final Backlog backlog = new Backlog();
    private String id;
    private String previousId = NO_ID;
    private long previousEnd = -1;
    private long term;
    private boolean recording;

    public History(RandomGenerator random) {
        this.random = random;
        this.id = newId();
    }

    public static boolean isId(String text) {
        return ID_FORM.matcher(text).matches();
    }

    public String id() {
        return id;
    }

    public long offset() {
        return backlog.end();
    }

    public long term() {
        return term;
    }

    public String previousId() {
        return previousId;
    }

    /** Where the previous id ended, or -1. */
    public long previousEnd() {
        return previousEnd;
    }

    /** Whether every change enters the backlog. Otherwise the id and the offset say nothing of the data. */
    public boolean isRecording() {
        return recording;
    }

    public Backlog backlog() {
        return backlog;
    }

    public void stopRecording() {
        restart(newId(), offset());
        recording = false;
    }

    /** For data that is about to go, or that no primary's is to be compared with. */
    public void clear() {
        restart(newId(), 0);
        recording = false;
        term = 0;
    }

    /** Whether the data that an id and an offset name is, or once was, this server's. */
    boolean includes(String otherId, long otherOffset) {
        return otherId.equals(id) ? otherOffset <= offset() : otherId.equals(previousId) && otherOffset <= previousEnd;
    }

    boolean canContinue(String otherId, long otherOffset) {
        return recording && includes(otherId, otherOffset) && otherOffset >= backlog.start();
    }

    void startRecording() {
        if (!recording) {
            adopt(newId(), offset(), Math.max(term, 1));
        }
    }

    /** The data has been replaced with that of another history. */
    void adopt(String newId, long offset, long newTerm) {
        restart(newId, offset);
        recording = true;
        term = newTerm;
    }

    /** The stream goes on from here under another id. */
    void branch(String newId) {
        previousId = id;
        previousEnd = offset();
        id = newId;
    }

    void setTerm(long newTerm) {
        term = newTerm;
    }

    /** Forty random hex digits. */
    public String newId() {
        byte[] bytes = new byte[NO_ID.length() / 2];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public void close() {
        backlog.close();
    }

    private void restart(String newId, long offset) {
        id = newId;
        previousId = NO_ID;
        previousEnd = -1;
        backlog.restartAt(offset);
    }
}
