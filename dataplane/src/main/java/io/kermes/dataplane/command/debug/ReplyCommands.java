package io.kermes.dataplane.command.debug;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** The DEBUG subcommands that give client libraries each kind of reply. Their tests expect these very values. */
@Family(Group.SERVER)
final class ReplyCommands {
    private static final int SAMPLE_SIZE = 3;

    @Spec(name = "debug|error", arity = 3, since = "3.0.0", syntax = "text", summary = "Answers with this error.")
    @SuppressWarnings("DoNotCallSuggester") // An error is its reply.
    void error(Call call) {
        throw new CommandError(call.arg(2).toString());
    }

    @Spec(
            name = "debug|protocol",
            arity = 3,
            since = "6.0.0",
            syntax = "type",
            summary = "Answers with a sample of a RESP3 type.")
    void protocol(Call call) {
        RespWriter reply = call.reply();
        switch (CommandError.quoted(call.arg(2)).toLowerCase(Locale.ROOT)) {
            case "string" -> reply.bulk("Hello World");
            case "integer" -> reply.integer(12_345);
            case "double" -> reply.floating("3.141");
            case "bignum" -> reply.bigNumber("1234567999999999999999999999999999999");
            case "null" -> reply.nil();
            case "array" -> writeSample(reply::array, reply::integer);
            case "set" -> writeSample(reply::set, reply::integer);
            case "map" ->
                writeSample(reply::map, key -> {
                    reply.integer(key);
                    reply.bool(key == 1);
                });
            case "attrib" -> writeWithAttribute(reply);
            case "push" -> writeWithPush(call);
            case "verbatim" -> reply.verbatim("This is a verbatim\nstring");
            case "true" -> reply.bool(true);
            case "false" -> reply.bool(false);
            default ->
                throw CommandError.of(
                        "Wrong protocol type name. Please use one of the following: string|integer|double|bignum|null|array|set|map|attrib|push|verbatim|true|false");
        }
    }

    private static void writeSample(LongConsumer header, LongConsumer element) {
        header.accept(SAMPLE_SIZE);
        LongStream.range(0, SAMPLE_SIZE).forEach(element);
    }

    private static void writeWithAttribute(RespWriter reply) {
        if (reply.isResp3()) {
            reply.attributes(1);
            reply.field("key-popularity").array(2);
            reply.field("key:123").integer(90);
        }
        reply.bulk("Some real reply following the attribute");
    }

    private static void writeWithPush(Call call) {
        if (!call.reply().isResp3()) {
            throw CommandError.of("RESP2 is not supported by this command");
        }
        call.reply().bulk("Some real reply following the push reply");
        call.client().push(message -> {
            message.push(2);
            message.field("server-cpu-usage").integer(42);
        });
    }
}
