package io.kermes.dataplane.script;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.script.lua.Lua;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Functions that were loaded together. Its code and descriptions are kept in Lua, under the cap on that memory. */
final class Library {
    static final int MAX_NAME_BYTES = 256;
    private static final String BAD_NAME =
            "Library names can only contain letters, numbers, or underscores(_) and must be at least one character long";
    private static final String LONG_NAME =
            "Library and function names can be at most " + MAX_NAME_BYTES + " characters long";

    private static final Pattern NAME = Pattern.compile("\\w+");

    private final String name;
    private final Sandbox sandbox;
    private final int code;
    private final Map<String, Member> members = new LinkedHashMap<>();

    record Member(Script script, int description) {}

    Library(String name, Sandbox sandbox, Slice source) {
        this.name = name;
        this.sandbox = sandbox;
        sandbox.lua().pushString(source);
        this.code = sandbox.lua().keep();
    }

    /** What is wrong with the name of a library or a function, if anything. */
    static Optional<String> faultIn(String name) {
        if (!NAME.matcher(name).matches()) {
            return Optional.of(BAD_NAME);
        }
        return name.length() > MAX_NAME_BYTES ? Optional.of(LONG_NAME) : Optional.empty();
    }

    String name() {
        return name;
    }

    Collection<Member> members() {
        return members.values();
    }

    /** In lower case. */
    Set<String> functionNames() {
        return members.keySet();
    }

    void add(Registration.Declaration declared) {
        Lua lua = sandbox.lua();
        String key = declared.name().toLowerCase(Locale.ROOT);
        if (members.containsKey(key)) {
            throw LuaErrors.raise(lua, "Function already exists in the library");
        }
        lua.pushCopy(declared.callbackIndex());
        Script script = new Script(Script.Kind.FUNCTION, declared.name(), declared.traits(), sandbox, lua.keep());
        lua.pushCopy(declared.descriptionIndex());
        members.put(key, new Member(script, lua.keep()));
    }

    String source() {
        Lua lua = sandbox.lua();
        lua.pushKept(code);
        String source = lua.toSlice(-1).toString();
        lua.pop(1);
        return source;
    }

    void writeCode(RespWriter reply) {
        writeKept(code, reply);
    }

    void writeDescription(Member member, RespWriter reply) {
        writeKept(member.description(), reply);
    }

    void release() {
        Lua lua = sandbox.lua();
        lua.release(code);
        for (Member member : members()) {
            lua.release(member.script().reference());
            lua.release(member.description());
        }
    }

    private void writeKept(int reference, RespWriter reply) {
        Lua lua = sandbox.lua();
        lua.pushKept(reference);
        reply.bulkOrNil(lua.isString(-1) ? lua.toSlice(-1) : null);
        lua.pop(1);
    }
}
