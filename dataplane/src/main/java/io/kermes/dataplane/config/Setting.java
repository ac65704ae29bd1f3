package io.kermes.dataplane.config;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definition of one directive, held as a constant by the package that uses it. {@link Config} has its value. */
public final class Setting<T> {
    private enum Trait {
        MANY_WORDS,
        STARTUP_ONLY,
        SECRET,
        HIDDEN,
        GUARDED,
        ADDS_UP,
        REAPPLIED,
        REPEATED
    }

    private record Format<T>(BiFunction<T, String, T> parser, Function<T, String> printer, int wordsPerLine) {
        Format(BiFunction<T, String, T> parser, Function<T, String> printer) {
            this(parser, printer, Integer.MAX_VALUE);
        }
    }

    private final List<String> names;
    private final T defaultValue;
    private final Format<T> format;
    private final Set<Trait> traits;
    private final @Nullable String whyNoEffect;

    private Setting(
            List<String> names, T defaultValue, Format<T> format, Set<Trait> traits, @Nullable String whyNoEffect) {
        this.names = names;
        this.defaultValue = defaultValue;
        this.format = format;
        this.traits = traits;
        this.whyNoEffect = whyNoEffect;
    }

    public static Setting<Boolean> bool(String name, boolean defaultValue) {
        return oneWord(name, defaultValue, Values::bool, value -> value ? "yes" : "no");
    }

    public static Setting<Integer> integer(String name, int defaultValue, int min, int max) {
        return oneWord(name, defaultValue, text -> (int) Values.integer(text, min, max), Object::toString);
    }

    /** Any integer that is not negative. */
    public static Setting<Integer> count(String name, int defaultValue) {
        return integer(name, defaultValue, 0, Integer.MAX_VALUE);
    }

    public static Setting<Long> longInteger(String name, long defaultValue, long min, long max) {
        return oneWord(name, defaultValue, text -> Values.integer(text, min, max), Object::toString);
    }

    public static Setting<Long> bytes(String name, long defaultValue, long min, long max) {
        return oneWord(name, defaultValue, text -> Values.bytes(text, min, max), Object::toString);
    }

    public static Setting<String> text(String name, String defaultValue) {
        return oneWord(name, defaultValue, text -> text, text -> text);
    }

    public static Setting<List<String>> words(String name, List<String> defaultValue) {
        return custom(name, List.copyOf(defaultValue), Values::words, words -> String.join(" ", words));
    }

    public static <E extends Enum<E>> Setting<E> choice(String name, E defaultValue) {
        return oneWord(
                name, defaultValue, text -> Values.choice(text, defaultValue.getDeclaringClass()), Values::nameOf);
    }

    /** As {@link #choice(String, Enum)}, for a value that no code looks at. The first choice is the default. */
    public static Setting<String> choice(String name, String... choices) {
        return oneWord(name, choices[0], text -> Values.choice(text, List.of(choices), choice -> choice), text -> text);
    }

    /** The parser gets the directive's words joined by spaces, and refuses them with a {@link ConfigException}. */
    public static <T> Setting<T> custom(
            String name, T defaultValue, Function<String, T> parser, Function<T, String> printer) {
        return oneWord(name, defaultValue, parser, printer).with(Trait.MANY_WORDS);
    }

    /** Each line adds to it. Only the start-up configuration has it: CONFIG GET and CONFIG SET do not. */
    public static Setting<List<Directive>> repeated(String name) {
        return Setting.<List<Directive>>oneWord(name, List.of(), _ -> List.of(), _ -> "")
                .startupOnly()
                .with(Trait.REPEATED);
    }

    /** As {@link #custom}, for a directive that changes a part of the value: the parser also gets the value so far. */
    public static <T> Setting<T> cumulative(
            String name, T defaultValue, BiFunction<T, String, T> parser, Function<T, String> printer) {
        return new Setting<>(
                List.of(name), defaultValue, new Format<>(parser, printer), Set.of(Trait.MANY_WORDS), null);
    }

    private static <T> Setting<T> oneWord(
            String name, T defaultValue, Function<String, T> parser, Function<T, String> printer) {
        return new Setting<>(
                List.of(name), defaultValue, new Format<>((_, text) -> parser.apply(text), printer), Set.of(), null);
    }

    /** CONFIG SET refuses to change it. */
    public Setting<T> startupOnly() {
        return with(Trait.STARTUP_ONLY);
    }

    /** Its value never shows in an error or in the log. */
    public Setting<T> secret() {
        return with(Trait.SECRET);
    }

    /** CONFIG GET shows it only when asked for it by name. */
    public Setting<T> hidden() {
        return with(Trait.HIDDEN);
    }

    /** It decides where the server writes, so CONFIG SET changes it only as {@code enable-protected-configs} allows. */
    public Setting<T> guarded() {
        return with(Trait.GUARDED);
    }

    /** Its watchers run even when it is set to the value that it has. */
    public Setting<T> reapplied() {
        return with(Trait.REAPPLIED);
    }

    /** At start, the first line replaces the default, later ones add their words, and an empty one clears. */
    public Setting<T> addingUp() {
        return with(Trait.ADDS_UP);
    }

    /** CONFIG REWRITE starts a new line after so many words of the value. */
    public Setting<T> inLinesOf(int words) {
        return with(new Format<>(format.parser(), format.printer(), words));
    }

    /** For a feature that is missing here, where to accept the request for it would mislead about safety or data. */
    public Setting<T> onlyDefault(String why) {
        return requiring(
                defaultValue::equals, why + ", so the only value is " + LineSplitter.quote(print(defaultValue)));
    }

    public Setting<T> printedBy(Function<T, String> printer) {
        return with(new Format<>(format.parser(), printer, format.wordsPerLine()));
    }

    /** Refuses, with this error, a value that fails the test. */
    public Setting<T> requiring(Predicate<T> test, String error) {
        BiFunction<T, String, T> parser = (current, text) -> {
            T value = parse(current, text);
            if (!test.test(value)) {
                throw new ConfigException(error);
            }
            return value;
        };
        return with(new Format<>(parser, format.printer(), format.wordsPerLine()));
    }

    public Setting<T> alias(String oldName) {
        List<String> more = Stream.concat(names.stream(), Stream.of(oldName)).toList();
        return new Setting<>(more, defaultValue, format, traits, whyNoEffect);
    }

    /** It is accepted, so that existing files work, and the log says once why another value than the default does nothing. */
    public Setting<T> noEffect(String why) {
        return new Setting<>(names, defaultValue, format, traits, why);
    }

    private Setting<T> with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Setting<>(names, defaultValue, format, more, whyNoEffect);
    }

    private Setting<T> with(Format<T> other) {
        return new Setting<>(names, defaultValue, other, traits, whyNoEffect);
    }

    public String name() {
        return names.getFirst();
    }

    /** The name, then the aliases. */
    public List<String> names() {
        return names;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public boolean isStartupOnly() {
        return traits.contains(Trait.STARTUP_ONLY);
    }

    public boolean hasEffect() {
        return whyNoEffect == null;
    }

    boolean isHidden() {
        return traits.contains(Trait.HIDDEN);
    }

    boolean isGuarded() {
        return traits.contains(Trait.GUARDED);
    }

    boolean addsUp() {
        return traits.contains(Trait.ADDS_UP);
    }

    boolean isReapplied() {
        return traits.contains(Trait.REAPPLIED);
    }

    boolean isSecret() {
        return traits.contains(Trait.SECRET);
    }

    boolean isRepeated() {
        return traits.contains(Trait.REPEATED);
    }

    boolean takesManyWords() {
        return traits.contains(Trait.MANY_WORDS);
    }

    @Nullable
    String whyNoEffect() {
        return whyNoEffect;
    }

    T parse(T current, String text) {
        return format.parser().apply(current, text);
    }

    /** The words after the name, for each line that a file needs to give the value. */
    List<List<String>> lines(T value) {
        // Redis refuses such a line for a directive that needs several words, as replicaof does.
        if (takesManyWords() && value.equals(defaultValue) && print(value).isEmpty()) {
            return List.of();
        }
        List<String> words = takesManyWords() ? List.of(print(value).split(" ", -1)) : List.of(print(value));
        return words.stream()
                .gather(Gatherers.windowFixed(Math.min(format.wordsPerLine(), words.size())))
                .toList();
    }

    String print(T value) {
        return format.printer().apply(value);
    }
}
