package io.kermes.dataplane.replication.quorum;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the stream holds beside the data: the last roster, and the last memo, which a cluster uses for its migrations.
 * Each travels as the argument of a PING, which Redis passes over, and is a note in snapshots and in the AOF.
 */
final class Ledger {
    private static final String ROSTER = "kermes-roster";
    private static final String MEMO = "kermes-memo";

    private final Site site;
    private final Log log;
    private @Nullable Roster roster;
    private String memo = "";
    private Map<String, String> notes = Map.of();
    private Runnable memoListener = () -> {};
    private long changedOffset;

    Ledger(Site site, Log log) {
        this.site = site;
        this.log = log;
    }

    @Nullable
    Roster roster() {
        return roster;
    }

    String memo() {
        return memo;
    }

    void onMemo(Runnable listener) {
        memoListener = listener;
    }

    /** The end of the last change or entry. What follows it need not be kept. */
    long changedOffset() {
        return changedOffset;
    }

    void markChanged() {
        changedOffset = log.offset();
    }

    /** None until there has been something to say. An AOF's notes can be replaced, but not removed. */
    Map<String, String> notes() {
        return notes;
    }

    void append(Roster next) {
        site.append(List.of("PING", ROSTER + " " + log.rank().term() + " " + next));
        enter(next, memo);
    }

    void appendMemo(String text) {
        site.append(List.of("PING", MEMO + " " + text));
        enter(roster, text);
    }

    /** Takes the argument of a PING that has just entered a replica's stream. */
    void read(String entry) {
        if (entry.startsWith(ROSTER + " ")) {
            String[] words = Texts.split(entry, " ", 3);
            Roster next = Roster.parse(words[2]);
            log.setTerm(Texts.number(words[1]));
            enter(next, memo);
        } else if (entry.startsWith(MEMO + " ")) {
            enter(roster, entry.substring(MEMO.length() + 1));
            memoListener.run();
        }
    }

    /** The data has been replaced by that of a file with these notes. */
    void load(Map<String, String> found) {
        String text = found.getOrDefault(ROSTER, Texts.NONE);
        set(
                text.equals(Texts.NONE) ? null : Roster.parse(text),
                URLDecoder.decode(found.getOrDefault(MEMO, ""), StandardCharsets.ISO_8859_1));
        memoListener.run();
    }

    void clear() {
        set(null, "");
    }

    private void enter(@Nullable Roster nextRoster, String nextMemo) {
        set(nextRoster, nextMemo);
        site.writeNotes();
    }

    private void set(@Nullable Roster nextRoster, String nextMemo) {
        roster = nextRoster;
        memo = nextMemo;
        markChanged();
        if (roster != null || !notes.isEmpty()) {
            notes = Map.of(
                    ROSTER,
                    Objects.toString(roster, Texts.NONE),
                    MEMO,
                    URLEncoder.encode(memo, StandardCharsets.ISO_8859_1));
        }
    }
}
