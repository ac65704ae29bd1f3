package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The {@code redis} table. */
final class RedisApi {
    private static final List<String> LOG_LEVELS = List.of("LOG_DEBUG", "LOG_VERBOSE", "LOG_NOTICE", "LOG_WARNING");
    private static final List<Consumer<String>> LOGGERS = List.of(Log::debug, Log::verbose, Log::notice, Log::warning);
    private static final int REPLICATE_ALL = 3;
    private static final Map<String, Integer> REPLICATION_TARGETS =
            Map.of("REPL_NONE", 0, "REPL_AOF", 1, "REPL_SLAVE", 2, "REPL_REPLICA", 2, "REPL_ALL", REPLICATE_ALL);

    private final Supervisor supervisor;
    private final CommandBridge commands;
    private boolean warnedOfReplication;

    RedisApi(Supervisor supervisor, CommandBridge commands) {
        this.supervisor = supervisor;
        this.commands = commands;
    }

    /** Pushes a table of what a library can use even while it loads. */
    static void pushBasics(Lua lua) {
        lua.pushTable(0, 0);
        lua.register("log", RedisApi::log);
        LOG_LEVELS.forEach(level -> setNumber(lua, level, LOG_LEVELS.indexOf(level)));
        lua.pushString(Version.REDIS);
        lua.setField(-2, "REDIS_VERSION");
        int packed = Stream.of(Version.REDIS.split("\\."))
                .mapToInt(Integer::parseInt)
                .reduce(0, (high, part) -> high << 8 | part);
        setNumber(lua, "REDIS_VERSION_NUM", packed);
    }

    void push(Lua lua) {
        pushBasics(lua);
        lua.register("call", commands::call);
        lua.register("pcall", commands::protectedCall);
        lua.register("acl_check_cmd", commands::checkPermission);
        lua.register("error_reply", RedisApi::errorReply);
        lua.register("status_reply", RedisApi::statusReply);
        lua.register("sha1hex", RedisApi::sha1Hex);
        lua.register("setresp", this::setProtocol);
        lua.register("set_repl", this::setReplication);
        lua.register("replicate_commands", stack -> {
            stack.pushBoolean(true);
            return 1;
        });
        REPLICATION_TARGETS.forEach((name, targets) -> setNumber(lua, name, targets));
    }

    private int setProtocol(Lua lua) {
        int version = onlyNumber(lua, "setresp");
        if (version != 2 && version != 3) {
            throw LuaErrors.raise(lua, "RESP version must be 2 or 3.");
        }
        supervisor.current().resp3 = version == 3;
        return 0;
    }

    private int setReplication(Lua lua) {
        int targets = onlyNumber(lua, "set_repl");
        if ((targets & ~REPLICATE_ALL) != 0) {
            throw LuaErrors.raise(lua, "Invalid replication flags. Use REPL_AOF, REPL_REPLICA, REPL_ALL or REPL_NONE.");
        }
        if (targets != REPLICATE_ALL && !warnedOfReplication) {
            warnedOfReplication = true;
            Log.notice("redis.set_repl has no effect: every write of a script enters the change stream");
        }
        return 0;
    }

    private static int errorReply(Lua lua) {
        if (takesOneString(lua)) {
            String text = lua.toText(1);
            text = text.startsWith("-") ? text.substring(1) : text;
            LuaErrors.push(lua, text.contains(" ") ? text : "ERR " + text);
        }
        return 1;
    }

    private static int statusReply(Lua lua) {
        if (takesOneString(lua)) {
            lua.pushTable(0, 1);
            lua.pushCopy(1);
            lua.setField(-2, "ok");
        }
        return 1;
    }

    private static int sha1Hex(Lua lua) {
        if (lua.top() != 1) {
            throw LuaErrors.raise(lua, "wrong number of arguments");
        }
        lua.pushString(Sha1.hex(lua.isString(1) ? lua.toSlice(1) : new Slice()));
        return 1;
    }

    private static int log(Lua lua) {
        if (lua.top() < 2) {
            throw LuaErrors.raise(lua, "redis.log() requires two arguments or more.");
        }
        if (!lua.isNumber(1)) {
            throw LuaErrors.raise(lua, "First argument must be a number (log level).");
        }
        int level = (int) lua.toNumber(1);
        if (level < 0 || level >= LOGGERS.size()) {
            throw LuaErrors.raise(lua, "Invalid debug level.");
        }
        StringJoiner message = new StringJoiner(" ");
        for (int index = 2; index <= lua.top() && message.length() < Lua.MAX_TEXT_BYTES; index++) {
            if (lua.isString(index)) {
                message.add(lua.toText(index));
            }
        }
        LOGGERS.get(level).accept(message.toString());
        return 0;
    }

    /** If not, it pushes the error to return. */
    private static boolean takesOneString(Lua lua) {
        boolean fits = lua.top() == 1 && lua.type(1) == LuaType.STRING;
        if (!fits) {
            LuaErrors.push(lua, "ERR wrong number or type of arguments");
        }
        return fits;
    }

    private static int onlyNumber(Lua lua, String function) {
        if (lua.top() != 1) {
            throw LuaErrors.raise(lua, "redis." + function + "() requires one argument.");
        }
        return (int) lua.toNumber(1);
    }

    private static void setNumber(Lua lua, String name, int value) {
        lua.pushNumber(value);
        lua.setField(-2, name);
    }
}
