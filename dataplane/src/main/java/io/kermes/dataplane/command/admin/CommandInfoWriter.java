package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Access;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.KeySpec;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Writes commands as COMMAND INFO shows them. Cluster clients route by this. */
record CommandInfoWriter(RespWriter reply) {
    private static final Set<Access> UPPER_CASE = Set.of(Access.RO, Access.RW, Access.OW, Access.RM);

    /** The form from before key specifications: one run of keys, or zeros. More keys than that are "movable". */
    private record KeyRange(int first, int last, int step, boolean isComplete) {
        static KeyRange of(List<KeySpec> specs) {
            KeyRange range = new KeyRange(0, 0, 0, true);
            for (KeySpec spec : specs) {
                range = range.with(spec);
            }
            return range;
        }

        private KeyRange with(KeySpec spec) {
            boolean continues = first == 0 || (step == 1 && spec.step() == 1 && spec.at() == last + 1);
            if (spec.isMovable() || !continues) {
                return new KeyRange(first, last, step, false);
            }
            int newLast = spec.last() < 0 ? spec.last() : spec.at() + spec.last();
            return new KeyRange(first == 0 ? spec.at() : first, newLast, spec.step(), isComplete);
        }
    }

    void writeAll(List<Command> commands) {
        reply.array(commands.size());
        commands.forEach(this::write);
    }

    void write(Command command) {
        KeyRange keys = KeyRange.of(command.keySpecs());
        reply.array(10);
        reply.bulk(command.name());
        reply.integer(command.arity());
        writeWords(flags(command, keys));
        reply.integer(keys.first());
        reply.integer(keys.last());
        reply.integer(keys.step());
        writeWords(command.categories().stream().map(category -> "@" + lowerCase(category)));
        reply.set(Tips.of(command).size());
        Tips.of(command).forEach(reply::bulk);
        reply.set(command.keySpecs().size());
        command.keySpecs().forEach(this::writeKeySpec);
        if (command.subcommands().isEmpty()) {
            reply.set(0);
        } else {
            writeAll(command.subcommands());
        }
    }

    void writeAccess(Set<Access> access) {
        writeWords(access.stream().map(flag -> UPPER_CASE.contains(flag) ? flag.name() : lowerCase(flag)));
    }

    private static Stream<String> flags(Command command, KeyRange keys) {
        return Stream.of(Flag.values())
                .filter(flag -> command.has(flag) || (flag == Flag.MOVABLEKEYS && !keys.isComplete()))
                .filter(flag -> flag != Flag.MAY_REPLICATE)
                .map(CommandInfoWriter::lowerCase);
    }

    private void writeKeySpec(KeySpec spec) {
        reply.map(3);
        reply.bulk("flags");
        writeAccess(spec.access());
        writeBeginSearch(spec);
        writeFindKeys(spec);
    }

    private void writeBeginSearch(KeySpec spec) {
        if (spec.after().isEmpty()) {
            startStep("begin_search", "index", 1);
            reply.field("index").integer(spec.at());
        } else {
            startStep("begin_search", "keyword", 2);
            reply.field("keyword").bulk(spec.after().toUpperCase(Locale.ROOT));
            reply.field("startfrom").integer(spec.at());
        }
    }

    private void writeFindKeys(KeySpec spec) {
        if (spec.counted()) {
            startStep("find_keys", "keynum", 3);
            reply.field("keynumidx").integer(0);
            reply.field("firstkey").integer(1);
            reply.field("keystep").integer(spec.step());
        } else {
            startStep("find_keys", "range", 3);
            reply.field("lastkey").integer(spec.last());
            reply.field("keystep").integer(spec.step());
            reply.field("limit").integer(spec.divisor() == 1 ? 0 : spec.divisor());
        }
    }

    private void startStep(String name, String type, int fields) {
        reply.field(name).map(2);
        reply.field("type").bulk(type);
        reply.field("spec").map(fields);
    }

    private void writeWords(Stream<String> stream) {
        List<String> words = stream.toList();
        reply.set(words.size());
        words.forEach(reply::status);
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
