package io.kermes.dataplane.proxy.fleet;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.proxy.link.Identity;
import io.kermes.dataplane.proxy.link.Links;
import io.kermes.dataplane.proxy.link.Network;
import io.kermes.dataplane.proxy.link.Question;
import io.kermes.dataplane.proxy.link.ServerLink;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cluster, as one of its nodes describes it. The proxy asks the same node every second, and at once on any sign of a
 * change: a node that has redirected it, or else the next in turn.
 */
public final class Cluster implements Fleet {
    private static final long SURVEY_PERIOD_MS = 1000;
    private static final long SURVEY_TIMEOUT_MS = 1000;
    private static final long MIN_SURVEY_GAP_MS = 20;

    private final Network network;
    private final List<Endpoint> seeds;
    private final Links surveys;

    private Layout layout = Layout.UNKNOWN;
    private @Nullable Endpoint informant;
    private int nextInformant;
    private boolean isSurveying;
    private boolean wantsSurvey;
    private String lastComplaint = "";

    public Cluster(Network network, List<Endpoint> seeds, Identity surveyor) {
        this.network = network;
        this.seeds = seeds;
        this.surveys = new Links(network, surveyor, SURVEY_TIMEOUT_MS, new Links.Observer() {});
    }

    /** Call on the loop. */
    public void start() {
        survey();
        network.scheduler().repeat(this::survey, SURVEY_PERIOD_MS);
    }

    public boolean isKnown() {
        return !layout.members().isEmpty();
    }

    @Override
    public int groupOf(Slice key) {
        return HashSlot.of(key);
    }

    @Override
    public String groupNoun() {
        return "slot";
    }

    /** The step is near the golden ratio's share of the slots, which spreads consecutive clients evenly. */
    @Override
    public int homeOf(long clientId) {
        return (int) (clientId * 10_125 % HashSlot.COUNT);
    }

    @Override
    public @Nullable Endpoint ownerOf(int slot) {
        return layout.ownerOf(slot);
    }

    @Override
    public List<Integer> shards() {
        return layout.firstSlots();
    }

    @Override
    public int fingerprint() {
        return layout.fingerprint();
    }

    @Override
    public boolean heals() {
        return true;
    }

    @Override
    public void onRedirected(Endpoint by) {
        informant = by;
        survey();
    }

    @Override
    public void onUnserved() {
        informant = null;
        survey();
    }

    @Override
    public void onBroken(ServerLink link, boolean hadWork) {
        onUnserved();
    }

    @Override
    public @Nullable Endpoint memberAt(String address) {
        return layout.members().stream()
                .filter(member -> member.toString().equals(address))
                .findAny()
                .orElse(null);
    }

    private void survey() {
        wantsSurvey = isSurveying;
        if (isSurveying) {
            return;
        }
        isSurveying = true;
        Endpoint asked = informant == null ? nextInTurn() : informant;
        informant = asked;
        surveys.to(asked).send(new Question(List.of("CLUSTER", "NODES"), answer -> {
            learn(asked, answer);
            network.scheduler().after(MIN_SURVEY_GAP_MS, this::endSurvey);
        }));
    }

    private void endSurvey() {
        isSurveying = false;
        if (wantsSurvey) {
            survey();
        }
    }

    /** The seeds stay in turn, for when every node has a new address. */
    private Endpoint nextInTurn() {
        List<Endpoint> candidates =
                Stream.concat(seeds.stream(), layout.members().stream()).toList();
        nextInformant %= candidates.size();
        return candidates.get(nextInformant++);
    }

    private void learn(Endpoint asked, String answer) {
        try {
            if (!answer.startsWith("$")) {
                throw new IllegalArgumentException(answer.substring(1).strip());
            }
            adopt(Layout.parse(answer.substring(answer.indexOf('\n') + 1), asked));
        } catch (IllegalArgumentException unusable) {
            complain("Cannot learn the slots from " + asked + ": " + unusable.getMessage());
            informant = asked.equals(informant) ? null : informant;
        }
    }

    private void adopt(Layout next) {
        if (next.fingerprint() != layout.fingerprint()) {
            Log.verbose("The slots are now on " + next.firstSlots().size() + " shards");
        }
        layout = next;
        lastComplaint = "";
        next.replaced().stream()
                .filter(gone -> !next.members().contains(gone))
                .forEach(gone -> network.abandon(gone, "the cluster has found it failed"));
    }

    private void complain(String complaint) {
        if (!complaint.equals(lastComplaint)) {
            lastComplaint = complaint;
            Log.warning(ByteText.printable(complaint));
        }
    }
}
