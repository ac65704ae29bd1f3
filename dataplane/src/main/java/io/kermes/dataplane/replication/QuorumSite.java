package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.ReplyGate;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.replication.quorum.Pledge;
import io.kermes.dataplane.replication.quorum.Site;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** This server, as its quorum sees it. */
final class QuorumSite implements Site {
    /** The JDK would also look the name up, which can take seconds. */
    private static final Path HOST_NAME = Path.of("/proc/sys/kernel/hostname");

    private final Wiring wiring;
    private final Replication replication;
    private final PledgeFile file;
    private final ReplyGate replies;
    private final String seat;

    QuorumSite(Wiring wiring, Replication replication, PledgeFile file) {
        String named = wiring.get(DurabilitySettings.SEAT);
        this.wiring = wiring;
        this.replication = replication;
        this.file = file;
        this.replies = wiring.services().clients().replyGate();
        this.seat = named.isEmpty()
                ? hostName() + ":" + NetSettings.mainPort(wiring.services().config())
                : named;
    }

    @Override
    public long nowMs() {
        return replication.nowMs();
    }

    @Override
    public Options options() {
        return new Options(
                seat,
                wiring.get(DurabilitySettings.SEATS),
                wiring.get(DurabilitySettings.TIMEOUT_MS),
                wiring.persistence().syncsEachWrite());
    }

    @Override
    public void log(String message) {
        Log.notice(message);
    }

    @Override
    public void after(long delayMs, Runnable task) {
        if (delayMs == 0) {
            wiring.loop().execute(task);
        } else {
            wiring.loop().after(delayMs, task);
        }
    }

    @Override
    public void save(Pledge pledge, Runnable onSaved) {
        file.save(pledge, onSaved);
    }

    @Override
    public Map<String, String> syncedNotes() {
        return wiring.persistence().syncedNotes();
    }

    @Override
    public void writeNotes() {
        wiring.persistence().writeNotes();
    }

    @Override
    public void append(List<String> words) {
        replication.recorder.append(words);
    }

    @Override
    public void release(long round) {
        replies.releaseRound(round);
    }

    @Override
    public void abandon(String why) {
        replies.refuseRounds("UNCERTAIN The command may or may not take effect: " + why);
    }

    @Override
    public void admissionChanged() {
        wiring.services().clients().retryPostponed();
    }

    private static String hostName() {
        try {
            return Files.readString(HOST_NAME, StandardCharsets.ISO_8859_1)
                    .strip()
                    .replaceAll("[^\\w.-]", "-");
        } catch (IOException _) {
            return "localhost";
        }
    }
}
