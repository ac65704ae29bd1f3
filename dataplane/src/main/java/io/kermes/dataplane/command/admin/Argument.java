package io.kermes.dataplane.command.admin;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** One node of a command's syntax. The token is the keyword in front of it, or empty. */
record Argument(Kind kind, String name, String token, List<Argument> parts, Set<Trait> traits) {
    enum Kind {
        VALUE,
        PURE_TOKEN,
        ONEOF,
        BLOCK
    }

    enum Trait {
        OPTIONAL,
        MULTIPLE,
        /** The token is repeated with it. */
        MULTIPLE_TOKEN
    }

    static Argument word(String word) {
        return Character.isLowerCase(word.charAt(0))
                ? new Argument(Kind.VALUE, word, "", List.of(), Set.of())
                : new Argument(Kind.PURE_TOKEN, word.toLowerCase(Locale.ROOT), word, List.of(), Set.of());
    }

    /** A group of one is just that one. */
    static Argument group(Kind kind, List<Argument> parts) {
        if (parts.size() == 1) {
            return parts.getFirst();
        }
        String name = parts.stream().map(Argument::name).collect(Collectors.joining(kind == Kind.ONEOF ? "-or-" : "-"));
        return new Argument(kind, name, "", List.copyOf(parts), Set.of());
    }

    Argument with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Argument(kind, name, token, parts, more);
    }

    Argument repeated() {
        Argument repeated = with(Trait.MULTIPLE);
        return token.isEmpty() || kind == Kind.PURE_TOKEN ? repeated : repeated.with(Trait.MULTIPLE_TOKEN);
    }

    /** Whether this is a keyword that introduces the next argument. */
    boolean introduces(Argument next) {
        return kind == Kind.PURE_TOKEN
                && traits.isEmpty()
                && next.token.isEmpty()
                && !next.traits.contains(Trait.OPTIONAL);
    }

    Argument after(Argument keyword) {
        return new Argument(kind, kind == Kind.VALUE ? name : keyword.name, keyword.token, parts, traits);
    }
}
