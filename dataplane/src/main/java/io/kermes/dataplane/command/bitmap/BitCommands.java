package io.kermes.dataplane.command.bitmap;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.EventClass;

/** Single bits. */
@Family(Group.BITMAP)
final class BitCommands {
    private final Config config;

    BitCommands(Config config) {
        this.config = config;
    }

    @Spec(
            name = "getbit",
            arity = 3,
            since = "2.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key offset",
            summary = "Gives one bit of a string.")
    void getbit(Call call) {
        long offset = Bitmaps.offset(config, call.arg(2), 1);
        call.reply().integer(Bits.get(Bitmaps.read(call), offset, 1));
    }

    @Spec(
            name = "setbit",
            arity = 4,
            since = "2.2.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            syntax = "key offset value",
            summary = "Sets one bit of a string, padding it if it is too short, and gives the bit's old value.")
    void setbit(Call call) {
        long offset = Bitmaps.offset(config, call.arg(2), 1);
        long bit = call.longArg(3, 0, 1, "bit is not an integer or out of range");
        Bitmaps.Grown grown = Bitmaps.growToHold(call, offset);
        long old = Bits.get(grown.string(), offset, 1);
        if (grown.wasShorter() || old != bit) {
            Bits.set(grown.string(), offset, 1, bit);
            call.changed(call.arg(1), EventClass.STRING, "setbit");
        }
        call.reply().integer(old);
    }
}
