package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.resp.RespWriter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes commands as COMMAND DOCS shows them. {@code redis-cli} builds its help and its hints from this. */
final class CommandDocsWriter {
    // The syntax gives a value only a name, so the type follows from that. "string" is true of any other.
    private static final Pattern KEY_NAME = Pattern.compile("(new|dest)?key\\d?|source|destination");
    private static final Pattern INTEGER_NAME = Pattern.compile(
            "(.*-)?(count|cursor|db|end|index\\d?|len|(milli)?seconds|offset|port|protover|slot|start)|client-id");

    private final RespWriter reply;
    private int keySpecs;
    private int keysWritten;

    CommandDocsWriter(RespWriter reply) {
        this.reply = reply;
    }

    void writeAll(List<Command> commands) {
        reply.map(commands.size());
        commands.forEach(this::write);
    }

    private void write(Command command) {
        List<Argument> arguments = SyntaxParser.parse(command.docs().syntax());
        List<Command> subcommands = command.subcommands();
        keySpecs = command.keySpecs().size();
        keysWritten = 0;
        reply.field(command.name()).map(3 + oneIfAny(arguments) + oneIfAny(subcommands));
        reply.field("summary").bulk(command.docs().summary());
        reply.field("since").bulk(command.docs().since());
        reply.field("group").bulk(command.group().docsName());
        writeArguments(arguments);
        if (!subcommands.isEmpty()) {
            reply.bulk("subcommands");
            writeAll(subcommands);
        }
    }

    private void writeArguments(List<Argument> arguments) {
        if (!arguments.isEmpty()) {
            reply.field("arguments").array(arguments.size());
            arguments.forEach(this::write);
        }
    }

    private void write(Argument argument) {
        String type = type(argument);
        boolean isKey = type.equals("key");
        boolean hasToken = !argument.token().isEmpty();
        reply.map(2 + (isKey ? 1 : 0) + (hasToken ? 1 : 0) + oneIfAny(argument.traits()) + oneIfAny(argument.parts()));
        reply.field("name").bulk(argument.name());
        reply.field("type").bulk(type);
        if (isKey) {
            reply.field("key_spec_index").integer(Math.min(keysWritten++, keySpecs - 1));
        }
        if (hasToken) {
            reply.field("token").bulk(argument.token());
        }
        if (!argument.traits().isEmpty()) {
            reply.field("flags").set(argument.traits().size());
            argument.traits().forEach(trait -> reply.status(trait.name().toLowerCase(Locale.ROOT)));
        }
        writeArguments(argument.parts());
    }

    private String type(Argument argument) {
        return switch (argument.kind()) {
            case PURE_TOKEN -> "pure-token";
            case ONEOF -> "oneof";
            case BLOCK -> "block";
            case VALUE -> valueType(argument.name());
        };
    }

    private String valueType(String name) {
        if (keySpecs > 0 && KEY_NAME.matcher(name).matches()) {
            return "key";
        }
        if (name.startsWith("unix-time")) {
            return "unix-time";
        }
        if (name.equals("pattern")) {
            return "pattern";
        }
        return INTEGER_NAME.matcher(name).matches() ? "integer" : "string";
    }

    private static long oneIfAny(Collection<?> items) {
        return items.isEmpty() ? 0 : 1;
    }
}
