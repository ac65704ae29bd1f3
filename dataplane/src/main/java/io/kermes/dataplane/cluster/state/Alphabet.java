package io.kermes.dataplane.cluster.state;

import java.util.regex.Pattern;

/** A set of ASCII characters. Each heartbeat has dozens of names to check, for which a pattern is too slow. */
final class Alphabet {
    private final boolean[] members = new boolean[128];

    /** @param pattern matches each member, and no other character */
    Alphabet(String pattern) {
        Pattern member = Pattern.compile(pattern);
        for (int letter = 0; letter < members.length; letter++) {
            members[letter] = member.matcher(Character.toString(letter)).matches();
        }
    }

    boolean spells(String text) {
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            if (letter >= members.length || !members[letter]) {
                return false;
            }
        }
        return true;
    }
}
