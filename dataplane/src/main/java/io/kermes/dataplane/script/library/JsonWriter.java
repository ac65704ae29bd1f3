package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import io.kermes.dataplane.script.lua.LuaType;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes Lua values as JSON. Bytes above ASCII pass through unchecked. */
final class JsonWriter {
    private static final int DELETE = 0x7f;

    private final Deque<OpenTable> open = new ArrayDeque<>();
    private final Lua lua;
    private final JsonSettings settings;
    private final Output output;
    private final int maxDepth;
    private final int precision;

    JsonWriter(Lua lua, JsonSettings settings, Output output) {
        this.lua = lua;
        this.settings = settings;
        this.output = output;
        maxDepth = settings.get(JsonSetting.ENCODE_MAX_DEPTH);
        precision = settings.get(JsonSetting.NUMBER_PRECISION);
    }

    /** Pops a value, and writes it. */
    void write() {
        beginValue();
        while (!open.isEmpty()) {
            continueTable(open.element());
        }
    }

    private void beginValue() {
        switch (lua.type(-1)) {
            case NIL, LIGHT_USERDATA -> output.put("null");
            case BOOLEAN -> output.put(Boolean.toString(lua.toBoolean(-1)));
            case NUMBER -> output.put(format(lua.toNumber(-1)));
            case STRING -> writeString(lua.toSlice(-1));
            case TABLE -> {
                beginTable();
                return;
            }
            default -> throw refusal(lua.type(-1), "type not supported");
        }
        lua.pop(1);
    }

    private String format(double number) {
        int mode = Double.isFinite(number) ? JsonSetting.ON : settings.get(JsonSetting.ENCODE_INVALID_NUMBERS);
        return switch (mode) {
            case JsonSetting.OFF -> throw refusal(LuaType.NUMBER, "must not be NaN or Inf");
            case JsonSetting.AS_NULL -> "null";
            default -> JsonNumbers.format(number, precision);
        };
    }

    private void writeString(Slice text) {
        output.put('"');
        int unwritten = 0;
        for (int index = 0; index < text.length(); index++) {
            int value = text.byteAt(index);
            if (value < ' ' || value == '"' || value == '\\' || value == '/' || value == DELETE) {
                output.put(text.subSequence(unwritten, index));
                output.put(JsonEscapes.of(value));
                unwritten = index + 1;
            }
        }
        output.put(text.subSequence(unwritten, text.length()));
        output.put('"');
    }

    private void beginTable() {
        int depth = open.size() + 1;
        if (depth > maxDepth || !Stacks.descend(lua)) {
            throw new LuaError("Cannot serialise, excessive nesting (" + depth + ")");
        }
        TableShape shape = TableShape.of(lua);
        if (isArray(shape)) {
            open.push(new OpenTable(true, shape.highestIndex()));
            output.put('[');
        } else {
            open.push(new OpenTable(false, OpenTable.UNSIZED));
            output.put('{');
            lua.pushNil();
        }
    }

    private void continueTable(OpenTable table) {
        if (table.isArray ? table.begun == table.size : !lua.next(-2)) {
            output.put(table.isArray ? ']' : '}');
            open.pop();
            lua.pop(1);
            return;
        }
        if (table.begun++ > 0) {
            output.put(',');
        }
        if (table.isArray) {
            lua.getElement(-1, table.begun);
        } else {
            writeKey();
            output.put(':');
        }
        beginValue();
    }

    private boolean isArray(TableShape shape) {
        if (shape.entries() == 0 || !shape.isIndexed()) {
            return false;
        }
        if (shape.isSequence() || !isTooSparse(shape)) {
            return true;
        }
        if (settings.get(JsonSetting.SPARSE_CONVERT) == JsonSetting.OFF) {
            throw refusal(LuaType.TABLE, "excessively sparse array");
        }
        return false;
    }

    private boolean isTooSparse(TableShape shape) {
        long ratio = settings.get(JsonSetting.SPARSE_RATIO);
        return ratio > 0
                && shape.highestIndex() > Math.max(shape.entries() * ratio, settings.get(JsonSetting.SPARSE_SAFE));
    }

    private void writeKey() {
        switch (lua.type(-2)) {
            case STRING -> writeString(lua.toSlice(-2));
            case NUMBER -> output.put('"' + format(lua.toNumber(-2)) + '"');
            default -> throw refusal(lua.type(-2), "table key must be a number or string");
        }
    }

    private static LuaError refusal(LuaType type, String reason) {
        return new LuaError("Cannot serialise " + type.label() + ": " + reason);
    }
}
