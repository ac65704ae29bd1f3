/**
 * Users and what they may do: logging in, the rules, the gate that applies them, and the ACL commands. Touches
 * {@code admin}, {@code feature}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.acl;

import org.jspecify.annotations.NullMarked;
