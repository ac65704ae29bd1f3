package io.kermes.dataplane.cluster;

import io.kermes.dataplane.resp.RespWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Named texts and numbers, which become a map in a reply. */
final class Fields {
    private final Map<String, Consumer<RespWriter>> values = new LinkedHashMap<>();

    Fields add(String name, String text) {
        values.put(name, reply -> reply.bulk(text));
        return this;
    }

    Fields add(String name, long number) {
        values.put(name, reply -> reply.integer(number));
        return this;
    }

    Fields addUnlessZero(String name, long value) {
        return value == 0 ? this : add(name, value);
    }

    Fields addUnlessEmpty(String name, String text) {
        return text.isEmpty() ? this : add(name, text);
    }

    void writeTo(RespWriter reply) {
        reply.map(values.size());
        values.forEach((name, value) -> {
            reply.bulk(name);
            value.accept(reply);
        });
    }
}
