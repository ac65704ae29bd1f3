package io.kermes.dataplane.command;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where a run of keys stands among a command's words, and what the command does with them. */
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Keys {
    /** The run's first word; with {@link #after}, where the search for that keyword starts. */
    int at() default 1;

    /** The run follows this keyword, and is absent without it. */
    String after() default "";

    /** The last key, counted from the first; or if negative, from the end of the command. */
    int last() default 0;

    int step() default 1;

    /** For a run that goes to the end: only this fraction of those words are keys, so 2 means the first half. */
    int divisor() default 1;

    /** The run's first word is the number of keys that follow. */
    boolean counted() default false;

    Access[] access();
}
