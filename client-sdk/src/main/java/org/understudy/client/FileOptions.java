package org.understudy.client;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.client.http.ApiClient;
import org.understudy.client.model.ColumnRole;

/**
 * What you know of a file that the service should not have to detect. Immutable: each method gives a new one.
 * Methods that name columns or codes add to those given before.
 */
public final class FileOptions {
    private static final FileOptions DETECTED = new FileOptions(List.of());

    private final List<Map.Entry<String, String>> parameters;

    private FileOptions(List<Map.Entry<String, String>> parameters) {
        this.parameters = parameters;
    }

    /** Leaves everything to the service. */
    public static FileOptions detected() {
        return DETECTED;
    }

    /** A character set, such as "windows-1252". */
    public FileOptions encoding(String encoding) {
        return set("encoding", encoding);
    }

    /** "comma", "semicolon", "tab", "space" or "bar". */
    public FileOptions separator(String separator) {
        return set("separator", separator);
    }

    /** "point" or "comma". */
    public FileOptions decimal(String decimal) {
        return set("decimal", decimal);
    }

    /** A workbook's sheet, by name. */
    public FileOptions sheet(String sheet) {
        return set("sheet", sheet);
    }

    /** The line of the column names, from 1. */
    public FileOptions headerRow(int line) {
        return set("headerRow", line);
    }

    /** A value, such as "-999", that marks a run as failed. */
    public FileOptions failureCode(String code) {
        return add("failureCode", List.of(code));
    }

    /** Gives a column a role. A deviation or a variance belongs to the output given before it. */
    public FileOptions column(ColumnRole role, String column) {
        return add("column", List.of(role.getValue() + ":" + column));
    }

    /** For a new study, its input columns. */
    public FileOptions inputs(String... columns) {
        return add("inputs", List.of(columns));
    }

    /** For a new study, its output columns. */
    public FileOptions outputs(String... columns) {
        return add("outputs", List.of(columns));
    }

    /** For a new study whose file does not show its outputs: takes the split that the service proposes. */
    public FileOptions acceptProposal() {
        return set("acceptProposal", true);
    }

    /** For a new study, its objective. */
    public FileOptions minimize(String output) {
        return set("maximize", null).set("minimize", output);
    }

    /** For a new study, its objective. */
    public FileOptions maximize(String output) {
        return set("minimize", null).set("maximize", output);
    }

    /** Null takes the parameter away. */
    FileOptions set(String name, @Nullable Object value) {
        FileOptions rest = new FileOptions(parameters.stream()
                .filter(parameter -> !parameter.getKey().equals(name))
                .collect(Collectors.toList()));
        return value == null ? rest : rest.add(name, List.of(value.toString()));
    }

    /** Empty, or from the question mark on. */
    String query() {
        return parameters.isEmpty()
                ? ""
                : parameters.stream()
                        .map(parameter -> parameter.getKey() + "=" + ApiClient.urlEncode(parameter.getValue()))
                        .collect(Collectors.joining("&", "?", ""));
    }

    private FileOptions add(String name, List<String> values) {
        return new FileOptions(Stream.concat(
                        parameters.stream(), values.stream().map(value -> Map.entry(name, value)))
                .collect(Collectors.toList()));
    }
}
