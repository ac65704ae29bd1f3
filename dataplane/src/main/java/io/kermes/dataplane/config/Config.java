package io.kermes.dataplane.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The current value of every setting. One thread at a time changes and watches; any thread may {@link #get}. */
public final class Config {
    private final Map<String, Cell<?>> cellsByName = new LinkedHashMap<>();
    private final Set<String> noEffectNotices = new LinkedHashSet<>();
    private final Map<Setting<?>, Supplier<ConfigRewrite.Lines>> rewriters = new HashMap<>();
    private Consumer<String> noEffectListener = _ -> {};
    private ConfigSource source = new ConfigSource(null, null);

    public Config(List<Setting<?>> known) {
        for (Setting<?> setting : known) {
            Cell<?> cell = new Cell<>(setting);
            for (String name : setting.names()) {
                if (cellsByName.put(name, cell) != null) {
                    throw new IllegalArgumentException("Two settings are named " + name);
                }
            }
        }
    }

    public ConfigSource source() {
        return source;
    }

    void setSource(ConfigSource loadedFrom) {
        source = loadedFrom;
    }

    public <T> T get(Setting<T> setting) {
        return cell(setting).value;
    }

    /**
     * Calls the watcher now and after each change. It may refuse with a {@link ConfigException}: the whole change is
     * then undone, and the watchers that saw it are called again with the old values.
     */
    public <T> void watch(Setting<T> setting, Consumer<T> watcher) {
        Cell<T> cell = cell(setting);
        watcher.accept(cell.value);
        cell.watchers.add(watcher);
    }

    /** Tells the listener once of each setting without effect that has left its default, or does so later. */
    public void watchNoEffect(Consumer<String> listener) {
        noEffectListener = listener;
        noEffectNotices.forEach(listener);
    }

    /** For a setting whose lines in a rewritten file do not follow from its value. It is asked at each rewrite. */
    public void rewriteWith(Setting<?> setting, Supplier<ConfigRewrite.Lines> lines) {
        rewriters.put(setting, lines);
    }

    Map<Setting<?>, Supplier<ConfigRewrite.Lines>> rewriters() {
        return rewriters;
    }

    /** The values of this moment, with no watchers. */
    Config copy() {
        Config copy = new Config(settings());
        settings().forEach(setting -> copyValue(setting, copy));
        return copy;
    }

    private <T> void copyValue(Setting<T> setting, Config copy) {
        copy.cell(setting).value = get(setting);
    }

    public <T> void set(Setting<T> setting, T value) {
        apply(List.of(cell(setting).changeTo(value)), (_, refusal) -> refusal);
    }

    /** Sets a known setting from its text. A refusal gives only the reason. */
    public void setText(String name, String text) {
        Cell<?> cell = Objects.requireNonNull(cellsByName.get(name.toLowerCase(Locale.ROOT)));
        apply(List.of(cell.changeToText(text)), (_, refusal) -> refusal);
    }

    /** CONFIG SET: takes names and values in turn, changes all or nothing, and fails with Redis's error text. */
    public void setAll(List<String> namesAndValues) {
        setAll(namesAndValues, true);
    }

    public void setAll(List<String> namesAndValues, boolean mayChangeGuarded) {
        List<Cell<?>> cells = changeableCells(namesAndValues, mayChangeGuarded);
        List<Change<?>> changes = new ArrayList<>();
        for (Cell<?> cell : cells) {
            try {
                changes.add(cell.changeToText(namesAndValues.get(2 * changes.size() + 1)));
            } catch (ConfigException e) {
                throw failed(cell.setting.name(), e.getMessage());
            }
        }
        apply(changes, (setting, refusal) -> failed(setting.name(), refusal.getMessage()));
    }

    public List<Setting<?>> settings() {
        return cellsByName.values().stream()
                .distinct()
                .<Setting<?>>map(cell -> cell.setting)
                .toList();
    }

    /** Every name and alias, with its value as CONFIG GET shows it. */
    public SequencedMap<String, String> printed() {
        SequencedMap<String, String> printed = new LinkedHashMap<>();
        cellsByName.forEach((name, cell) -> {
            if (!cell.setting.isRepeated()) {
                printed.put(name, cell.print());
            }
        });
        return printed;
    }

    /** None, unless the setting is repeated. */
    List<Directive> directives(Setting<?> setting) {
        return setting.isRepeated() ? get(asRepeated(setting)) : List.of();
    }

    @SuppressWarnings("unchecked") // Setting.repeated makes no other type.
    private static Setting<List<Directive>> asRepeated(Setting<?> repeated) {
        return (Setting<List<Directive>>) repeated;
    }

    void append(Setting<?> repeated, Directive directive) {
        Setting<List<Directive>> setting = asRepeated(repeated);
        set(setting, Stream.concat(get(setting).stream(), Stream.of(directive)).toList());
    }

    public boolean isSecret(String name) {
        Setting<?> setting = find(name);
        return setting != null && setting.isSecret();
    }

    public boolean isHidden(String name) {
        Setting<?> setting = find(name);
        return setting != null && setting.isHidden();
    }

    Set<String> names() {
        return cellsByName.keySet();
    }

    @Nullable
    Setting<?> find(String name) {
        Cell<?> cell = cellsByName.get(name.toLowerCase(Locale.ROOT));
        return cell == null ? null : cell.setting;
    }

    private List<Cell<?>> changeableCells(List<String> namesAndValues, boolean mayChangeGuarded) {
        List<Cell<?>> cells = new ArrayList<>();
        Set<Setting<?>> seen = new HashSet<>();
        for (int i = 0; i < namesAndValues.size(); i += 2) {
            String name = namesAndValues.get(i);
            Setting<?> setting = find(name);
            if (setting == null || setting.isRepeated()) {
                throw new ConfigException("Unknown option or number of arguments for CONFIG SET - '" + name + "'");
            }
            // What CONFIG GET gave can always be set again, as tools that restore settings do.
            boolean differs = !cell(setting).print().equals(namesAndValues.get(i + 1));
            if (differs && setting.isStartupOnly()) {
                throw failed(name, "can't set immutable config");
            }
            if (differs && setting.isGuarded() && !mayChangeGuarded) {
                throw failed(name, "can't set protected config");
            }
            if (!seen.add(setting)) {
                throw failed(name, "duplicate parameter");
            }
            cells.add(cell(setting));
        }
        return cells;
    }

    /** All values change before any watcher runs, so that a watcher of two settings never sees half a change. */
    private void apply(List<Change<?>> changes, Blame blame) {
        changes.forEach(Change::commit);
        for (int i = 0; i < changes.size(); i++) {
            try {
                changes.get(i).announce();
            } catch (ConfigException refusal) {
                changes.forEach(Change::undo);
                changes.subList(0, i + 1).stream().filter(Change::differs).forEach(Change::announce);
                throw blame.on(changes.get(i).cell().setting, refusal);
            }
        }
        changes.forEach(change -> noteIfNoEffect(change.cell().setting));
    }

    private void noteIfNoEffect(Setting<?> setting) {
        String why = setting.whyNoEffect();
        String notice = "The setting '" + setting.name() + "' has no effect here: " + why;
        if (why != null && !get(setting).equals(setting.defaultValue()) && noEffectNotices.add(notice)) {
            noEffectListener.accept(notice);
        }
    }

    @SuppressWarnings("unchecked") // The cell was made from this very setting.
    private <T> Cell<T> cell(Setting<T> setting) {
        Cell<?> cell = cellsByName.get(setting.name());
        if (cell == null || !cell.setting.equals(setting)) {
            throw new IllegalArgumentException("The setting " + setting.name() + " was not given to this Config");
        }
        return (Cell<T>) cell;
    }

    private static ConfigException failed(String name, @Nullable String why) {
        return new ConfigException("CONFIG SET failed (possibly related to argument '" + name + "') - " + why);
    }

    private interface Blame {
        ConfigException on(Setting<?> setting, ConfigException refusal);
    }

    private static final class Cell<T> {
        final Setting<T> setting;
        final List<Consumer<T>> watchers = new ArrayList<>();
        volatile T value;

        Cell(Setting<T> setting) {
            this.setting = setting;
            this.value = setting.defaultValue();
        }

        Change<T> changeTo(T next) {
            return new Change<>(this, value, next);
        }

        Change<T> changeToText(String text) {
            return changeTo(setting.parse(value, text));
        }

        String print() {
            return setting.print(value);
        }
    }

    private record Change<T>(Cell<T> cell, T before, T after) {
        void commit() {
            cell.value = after;
        }

        void undo() {
            cell.value = before;
        }

        boolean differs() {
            return !before.equals(after);
        }

        void announce() {
            if (differs() || cell.setting.isReapplied()) {
                cell.watchers.forEach(watcher -> watcher.accept(cell.value));
            }
        }
    }
}
