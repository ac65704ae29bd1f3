package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.stream.StreamId;

/** The id that XADD is asked for, of which a {@code *} leaves all or the sequence to the server. */
record NewId(StreamId given, Open open) {
    enum Open {
        NOTHING,
        SEQUENCE,
        ALL
    }

    static NewId parse(Slice word) {
        if (word.is("*")) {
            return new NewId(StreamId.MIN, Open.ALL);
        }
        int dash = word.indexOf('-', 0);
        return dash >= 0 && word.subSequence(dash + 1, word.length()).is("*")
                ? new NewId(Ids.parse(word.subSequence(0, dash)), Open.SEQUENCE)
                : new NewId(Ids.parse(word), Open.NOTHING);
    }

    boolean isZero() {
        return open == Open.NOTHING && given.equals(StreamId.MIN);
    }

    StreamId after(StreamId last, long nowMs) {
        StreamId next = last.next();
        if (next == null) {
            throw CommandError.of("The stream has exhausted the last possible ID, unable to add more items");
        }
        StreamId wanted = open == Open.ALL ? new StreamId(nowMs, 0) : given;
        if (last.isBefore(wanted)) {
            return wanted;
        }
        if (open == Open.ALL || (open == Open.SEQUENCE && next.ms() == wanted.ms())) {
            return next;
        }
        throw CommandError.of("The ID specified in XADD is equal or smaller than the target stream top item");
    }
}
