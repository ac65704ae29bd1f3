package io.kermes.dataplane.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method of a {@link Family} a command. It is the one source for dispatch, routing, COMMAND and the command
 * reference. The method takes a {@link Call}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Spec {
    /** In lower case; a subcommand is {@code client|list}. */
    String name();

    /** The number of words, the name included. A negative number is a minimum. */
    int arity();

    /** The Redis version that introduced it. */
    String since();

    Flag[] flags() default {};

    /** Beyond those that follow from the group and the flags. */
    Category[] categories() default {};

    Keys[] keys() default {};

    /** The word that names an element of the first key's value, which is then fetched early. -1 is the last; 0 none. */
    int member() default 0;

    /** What follows the name, such as {@code key [NX | XX] <EX seconds | KEEPTTL> member [member ...]}. */
    String syntax() default "";

    String summary();
}
