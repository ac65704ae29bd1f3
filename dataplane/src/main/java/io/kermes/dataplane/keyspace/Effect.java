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
    private int words;
    private boolean isOpen;

    Effect(Effects effects) {
        this.effects = effects;
        this.out = new RespWriter(effects.commands);
    }

    public Effect add(Slice word) {
        if (isOpen) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    public Effect add(String word) {
        if (isOpen) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    public Effect add(long word) {
        if (isOpen) {
            out.bulk(word);
            words++;
        }
        return this;
    }

    /** Its first word is to be added next. */
    void open(int newDatabase, int newSlot) {
        database = newDatabase;
        slot = newSlot;
        start = out.mark();
        isOpen = true;
        words = 0;
        out.array(0);
    }

    void close() {
        if (isOpen) {
            out.recount(start, words);
            effects.endCommand(database, slot);
            isOpen = false;
        }
    }
}
