package io.kermes.dataplane.config;

import java.util.List;

/**
 * One line of a directive that may be given many times.
 *
 * @param place its file and line, for errors
 * @param values the words after the directive's name
 */
public record Directive(String place, List<String> values) {}
