package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.resp.RespWriter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request on its way through a command: its words, its client, and the means to reply and to report changes. */
public final class Call {
    /** Below this, a copy costs less than a system call of the value's own. */
    private static final int MIN_UNCOPIED_BYTES = 32 * 1024;

    private final Keyspace keyspace;
    private final OutputGuard outputGuard;
    private final Scratch scratch = new Scratch();
    private final KeyPositions keys = new KeyPositions();

    // Set by start() before any use; a call is reused, so it cannot get them from its constructor.
    @SuppressWarnings("NullAway.Init")
    private Client client;

    @SuppressWarnings("NullAway.Init")
    private Command command;

    @SuppressWarnings("NullAway.Init")
    private Arguments words;

    @SuppressWarnings("NullAway.Init")
    private RespWriter reply;

    private Origin origin = Origin.CLIENT;
    private boolean keysLocated;
    private boolean changed;
    private boolean hasOwnEffects;

    Call(Keyspace keyspace, OutputGuard outputGuard) {
        this.outputGuard = outputGuard;
        this.keyspace = keyspace;
    }

    public Client client() {
        return client;
    }

    public Command command() {
        return command;
    }

    /** Whether the command has the flag, or the script that it is about to run declares as much. */
    public boolean has(Flag flag) {
        return command.has(flag) || command.implies(this, flag);
    }

    /** Whether it may change data, and can still be postponed. A script cannot once it has begun, so it waits before. */
    public boolean canWaitToWrite() {
        return origin != Origin.SCRIPT && (has(Flag.WRITE) || has(Flag.MAY_REPLICATE));
    }

    public RespWriter reply() {
        return reply;
    }

    public Origin origin() {
        return origin;
    }

    public Keyspace keyspace() {
        return keyspace;
    }

    /** The client's selected database. */
    public Database db() {
        return client.database();
    }

    public long nowMs() {
        return keyspace.moment().nowMs();
    }

    /** For bytes that the command computes. */
    public Scratch scratch() {
        return scratch;
    }

    public Arguments words() {
        return words;
    }

    /** The name counts, as word 0. */
    public int argCount() {
        return words.count();
    }

    public Slice arg(int index) {
        return words.get(index);
    }

    /** The words from this one on. It allocates, so it is not for the commands that must be fast. */
    public Stream<Slice> argsFrom(int index) {
        return IntStream.range(index, words.count()).mapToObj(words::get);
    }

    public long longArg(int index) {
        return toLong(words.get(index));
    }

    /** Fails with the given text unless the word is an integer in the range. */
    public long longArg(int index, long min, long max, String error) {
        Slice word = words.get(index);
        long value = Integers.parse(word, 0);
        if (value < min || value > max || (value == 0 && !Integers.isInteger(word))) {
            throw CommandError.of(error);
        }
        return value;
    }

    /** An integer that is not negative. */
    public long countArg(int index) {
        return longArg(index, 0, Long.MAX_VALUE, "value is out of range, must be positive");
    }

    /** Any integer but the one that has no opposite. */
    public long negatableArg(int index) {
        long value = longArg(index);
        if (value == Long.MIN_VALUE) {
            throw CommandError.of(
                    "value is out of range, value must between " + -Long.MAX_VALUE + " and " + Long.MAX_VALUE);
        }
        return value;
    }

    public double doubleArg(int index) {
        double value = Doubles.parse(words.get(index));
        if (Double.isNaN(value)) {
            throw CommandError.notAFloat();
        }
        return value;
    }

    /** The value of an option, which is a syntax error to leave out. */
    public Slice optionArg(int index) {
        if (index >= words.count()) {
            throw CommandError.syntax();
        }
        return words.get(index);
    }

    public static long toLong(Slice text) {
        long value = Integers.parse(text, 0);
        if (value == 0 && !Integers.isInteger(text)) {
            throw CommandError.notAnInteger();
        }
        return value;
    }

    public KeyPositions keys() {
        if (!keysLocated) {
            command.locateKeys(words, keys);
            keysLocated = true;
        }
        return keys;
    }

    /** For a call that will change nothing, though its command is not READONLY: too large a reply then stops it. */
    public void allowStopping() {
        reply.buffer().limitTo(outputGuard.allowanceBytes(this));
    }

    /** For the whole of a reply, after which the command cannot fail. A large value is then sent without being copied. */
    public void replyAndEnd(@Nullable Slice value) {
        if (value == null || value.length() < MIN_UNCOPIED_BYTES || !outputGuard.willKeep(this, value.length())) {
            reply.bulkOrNil(value);
            return;
        }
        reply.bulkHeader(value.length());
        if (!client.link().sendLine(value)) {
            reply.buffer().put(value);
            reply.endLine();
        }
    }

    /** Reports a change to a key of the selected database. */
    public void changed(Slice key, EventClass eventClass, String event) {
        changed(db(), key, eventClass, event);
    }

    public void changed(Database database, Slice key, EventClass eventClass, String event) {
        changed = true;
        keyspace.listeners().keyChanged(database, key, eventClass, event);
    }

    /** Reports a change that is no event on a key, and disturbs nobody who watches one. */
    public void changedQuietly() {
        changed = true;
    }

    /**
     * Starts an effect that stands for this command in the change stream. A command that changes something and starts
     * none enters the stream as it was sent, which is right unless it depends on the clock or on chance.
     */
    public Effect effect(String name) {
        hasOwnEffects = true;
        ChangeStream changes = keyspace.changes();
        return changes.effect(db().number(), changes.hasConsumers() ? slot() : 0, name);
    }

    Call start(Origin newOrigin, Client newClient, Command newCommand, Arguments newWords, RespWriter newReply) {
        origin = newOrigin;
        reply = newReply;
        client = newClient;
        command = newCommand;
        words = newWords;
        keysLocated = false;
        changed = false;
        hasOwnEffects = false;
        return this;
    }

    /** Returns whether it changed anything. */
    boolean finish() {
        if (changed && !hasOwnEffects && keyspace.changes().hasConsumers()) {
            String original = command.firstWord();
            Effect effect = keyspace.changes().effect(db().number(), slot());
            if (arg(0).is(original)) {
                effect.add(arg(0));
            } else {
                effect.add(original);
            }
            for (int index = 1; index < words.count(); index++) {
                effect.add(words.get(index));
            }
        }
        return changed;
    }

    private int slot() {
        if (command.group() == Group.SCRIPTING) {
            return Effects.NO_SLOT;
        }
        return keyspace.isSlotted() && keys().count() > 0 ? HashSlot.of(arg(keys().position(0))) : Effects.ALL_SLOTS;
    }
}
