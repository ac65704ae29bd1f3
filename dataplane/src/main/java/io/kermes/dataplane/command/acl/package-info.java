/**
 * Users and what they may do: logging in, the rules, the gate that applies them, and the ACL commands. Touches
 * command and what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.acl;

import org.jspecify.annotations.NullMarked;
