/** The command line. Secrets come only from files, since other processes can read a process's arguments. */
@NullMarked
package io.kermes.transfer.cli;

import org.jspecify.annotations.NullMarked;
