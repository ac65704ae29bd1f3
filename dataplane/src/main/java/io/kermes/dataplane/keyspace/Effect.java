package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;

/** The words of one effect, added in one chain of calls. With no consumer to read them they cost nothing. */
public final class Effect {
    private final Effects effects;
    private final RespWriter out;
    private long start;
    private int database;
    private int slot;
    /** Zero while no effect is open. */
    private int words;

    Effect(Effects effects) {
        this.effects = effects;
        this.out = new RespWriter(effects.commands);
    }

    public Effect add(Slice word) {
        if (words > 0) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    public Effect add(String word) {
        if (words > 0) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    public Effect add(long word) {
        if (words > 0) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    void open(int newDatabase, int newSlot, String command) {
        database = newDatabase;
        slot = newSlot;
        start = out.mark();
        words = 1;
        out.bulk(command);
    }

    void close() {
        if (words > 0) {
            out.arrayAt(start, words);
            effects.endCommand(database, slot);
            words = 0;
        }
    }
}
