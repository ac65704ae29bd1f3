package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Reply;
import io.kermes.transfer.write.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Asks the target where a command has its first key, once for each command whose answer is fixed. */
final class KeyFinder {
    private static final int FIRST_KEY_FIELD = 3;

    private final Target target;
    private final Map<String, Integer> positions = new HashMap<>();

    KeyFinder(Target target) {
        this.target = target;
    }

    String firstKey(String name, List<String> words) {
        String fullName = name.equals("XGROUP") ? name + "|" + words.get(1).toUpperCase(Locale.ROOT) : name;
        int position = positions.computeIfAbsent(fullName, this::position);
        if (position > 0) {
            return words.get(position);
        }
        Reply keys = target.ask(
                target.anyPrimary(),
                Stream.concat(Stream.of("COMMAND", "GETKEYS"), words.stream()).toArray(String[]::new));
        if (keys.items().isEmpty()) {
            throw new Failure("an import cannot follow the command " + Failure.quote(name));
        }
        return keys.texts().getFirst();
    }

    private int position(String name) {
        List<Reply> info = target.call(target.anyPrimary(), "COMMAND", "INFO", name)
                .items()
                .getFirst()
                .items();
        if (info.isEmpty()) {
            throw new Failure("the target lacks the command " + Failure.quote(name));
        }
        return Integer.parseInt(info.get(FIRST_KEY_FIELD).text());
    }
}
