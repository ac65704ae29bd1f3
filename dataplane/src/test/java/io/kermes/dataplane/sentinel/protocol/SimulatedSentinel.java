package io.kermes.dataplane.sentinel.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The production state machine on a simulated machine, whose disk is slow and whose clock jumps. */
final class SimulatedSentinel extends World.Machine implements Host {
    static final String NAME = "shop";

    private static final int MAX_WRITE_MS = 40;

    Sentinel sentinel;
    long clockOffsetMs;

    /** The planted fault: it votes as if it never had. */
    boolean forgetsVotes;

    private final Map<Long, String> leadersByEpoch;
    private final List<Wire> wires = new ArrayList<>();
    private List<List<String>> disk;

    SimulatedSentinel(World world, List<List<String>> file, Map<Long, String> leadersByEpoch) {
        super(world);
        this.disk = file;
        this.leadersByEpoch = leadersByEpoch;
        boot();
    }

    ReplicaSet set() {
        return sentinel.named(NAME);
    }

    @Override
    void boot() {
        sentinel = new Sentinel(this, world.random);
        StateReader.load(
                sentinel, disk.stream().map(line -> new Directive("disk", line)).toList());
        disk = StateWriter.linesOf(sentinel);
        sentinel.start();
    }

    @Override
    void crash() {
        super.crash();
        wires.forEach(Wire::close);
        wires.clear();
    }

    @Override
    void serve(World.Connection from, List<String> words, Consumer<Reply> answer) {
        if (words.getFirst().equals("SENTINEL")) {
            giveOpinion(words, answer);
            return;
        }
        if (words.getFirst().equals("PUBLISH")) {
            assertThat(Hello.parse(words.get(2)).epoch())
                    .as("an epoch that is announced")
                    .isLessThanOrEqualTo(senderOf(words.get(2)).onDisk("current-epoch"));
            sentinel.hear(words.get(2));
        }
        answer.accept(Reply.of("PONG"));
    }

    @Override
    public long nowMs() {
        return world.nowMs + clockOffsetMs;
    }

    @Override
    public void after(long delayMs, Runnable task) {
        Sentinel life = sentinel;
        world.after(delayMs, () -> {
            if (alive && life.equals(sentinel)) {
                task.run();
            }
        });
    }

    @Override
    public Wire connect(Endpoint to, Wire.Listener listener) {
        wires.add(world.new Connection(this, to, listener));
        return wires.getLast();
    }

    @Override
    public void save(Consumer<Boolean> then) {
        List<List<String>> lines = StateWriter.linesOf(sentinel);
        after(1 + world.random.nextInt(MAX_WRITE_MS), () -> {
            boolean works = world.random.nextDouble() >= world.lossRate;
            disk = works ? lines : disk;
            then.accept(works);
        });
    }

    @Override
    public void publish(String event, String details, boolean isWarning) {
        world.record(this, event + " " + details);
        if (event.equals("+elected-leader")) {
            assertThat(leadersByEpoch.put(set().failover.epoch, sentinel.id))
                    .as("another leader in one epoch")
                    .isNull();
        }
    }

    @Override
    public void runScript(List<String> words) {
        throw new AssertionError("no script is configured");
    }

    @Override
    public int port() {
        return endpoint.port();
    }

    @Override
    public String installation() {
        return "";
    }

    @Override
    public String password() {
        return "";
    }

    private void giveOpinion(List<String> words, Consumer<Reply> answer) {
        if (forgetsVotes && !words.get(5).equals(Vote.NOBODY)) {
            set().ballot.vote = Vote.NONE;
        }
        Sentinel.Opinion opinion = sentinel.consider(
                Words.endpoint(words.get(2), words.get(3)), Long.parseLong(words.get(4)), words.get(5));
        if (opinion.awaitsDisk()) {
            sentinel.ledger.save(worked -> answer.accept(worked ? replyOf(opinion) : Reply.error("ERR")));
        } else {
            answer.accept(replyOf(opinion));
        }
    }

    private Reply replyOf(Sentinel.Opinion opinion) {
        Vote vote = opinion.vote();
        assertThat(vote.epoch()).as("the epoch of a vote that is sent").isLessThanOrEqualTo(onDisk("leader-epoch"));
        return Reply.of(List.of(
                Reply.of(opinion.isDown() ? "1" : "0"),
                Reply.of(vote.leader()),
                Reply.of(Long.toString(vote.epoch()))));
    }

    private SimulatedSentinel senderOf(String hello) {
        return (SimulatedSentinel) world.machines.get(Hello.parse(hello).sender());
    }

    private long onDisk(String keyword) {
        return disk.stream()
                .filter(line -> line.getFirst().equals(keyword))
                .mapToLong(line -> Long.parseLong(line.getLast()))
                .findFirst()
                .orElseThrow();
    }
}
