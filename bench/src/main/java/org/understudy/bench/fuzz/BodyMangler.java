package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.bench.rig.Api;

/** Spoils a body in one place, with an eye to its format, so that the rest of it still gets past the first checks. */
final class BodyMangler {
    static final List<String> NUMBERS = List.of(
            "0",
            "-0.0",
            "-1",
            "1",
            "0.5",
            "0.9999999999999999",
            "1e-300",
            "4.9e-324",
            "1e-999",
            "1e154",
            "-1e200",
            "1e308",
            "-1.7976931348623157e308",
            "1.7976931348623157e308",
            "1e999",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9007199254740993",
            "9223372036854775807",
            "-9223372036854775808",
            "1e999999999",
            "9".repeat(400));

    /** As they stand between quotes in JSON. None spells NaN as Java does, so that an echo is not taken for a fault. */
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "\\u0000",
            "a\\u0000b",
            "\\ud800",
            "x\\udc00",
            "\\ud83c\\udfed",
            "\\r\\n",
            "\\u202e",
            "nan",
            "-inf",
            "..",
            "%",
            "%s%n",
            "'; --",
            "${x}",
            "\\\"",
            "\\\\",
            "=1+1",
            "a".repeat(201),
            "é".repeat(70_000),
            "x",
            "1",
            "+999999999-12-31T23:59:59-18:00",
            "0000-00-00T00:00:00Z",
            "-999999999-01-01T00:00:00Z");

    private static final List<String> MISFITS = List.of(
            "null",
            "null",
            "null",
            "true",
            "[]",
            "{}",
            "[null]",
            "[[1]]",
            "{\"x\": null}",
            "{\"\": 1}",
            "NaN",
            "-Infinity",
            "\"1\"",
            "7");

    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+");

    private final Dice dice;

    BodyMangler(Dice dice) {
        this.dice = dice;
    }

    byte[] mangle(byte[] body) throws IOException {
        if (body.length < 2 || dice.oneIn(6)) {
            return bytes(body);
        }
        if (body[0] == 'P' && body[1] == 'K') {
            return entry(body);
        }
        return body[0] == '{' ? document(body) : token(body);
    }

    private byte[] entry(byte[] archive) throws IOException {
        Map<String, byte[]> entries = Zips.unpack(archive);
        Map.Entry<String, byte[]> chosen = dice.of(List.copyOf(entries.entrySet()));
        if (dice.oneIn(10)) {
            entries.remove(chosen.getKey());
        } else {
            chosen.setValue(mangle(chosen.getValue()));
        }
        return Zips.pack(entries);
    }

    /** Changes the first JSON value, and keeps the lines or the binary data that follow it. */
    private byte[] document(byte[] body) throws IOException {
        try (var parser = Api.JSON.createParser(body)) {
            JsonNode root = Api.JSON.readTree(parser);
            int end = (int) parser.currentLocation().getByteOffset();
            List<Runnable> changes = new ArrayList<>();
            collect(root, changes);
            dice.of(changes).run();
            ByteArrayOutputStream changed = new ByteArrayOutputStream();
            changed.writeBytes(Api.JSON.writeValueAsBytes(root));
            changed.write(body, end, body.length - end);
            return changed.toByteArray();
        }
    }

    private void collect(JsonNode node, List<Runnable> changes) {
        if (node instanceof ObjectNode object) {
            changes.add(() -> object.set(dice.of(List.of("", "x", "\0", "name")), replacement(object)));
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                String name = field.getKey();
                changes.add(() -> object.set(name, dice.oneIn(12) ? twice(field) : replacement(field.getValue())));
                changes.add(() -> object.set(name, replacement(field.getValue())));
                changes.add(() -> object.remove(name));
            }
        } else if (node instanceof ArrayNode list && !list.isEmpty()) {
            changes.add(() -> list.addAll(Collections.nCopies(dice.oneIn(5) ? 1500 : 1, list.get(0))));
            IntStream.range(0, list.size()).forEach(at -> changes.add(() -> list.set(at, replacement(list.get(at)))));
        }
        node.forEach(child -> collect(child, changes));
    }

    private JsonNode replacement(JsonNode old) {
        if (old.isContainerNode() || dice.oneIn(4)) {
            return raw(dice.of(MISFITS));
        }
        return raw(old.isNumber() ? dice.of(NUMBERS) : '"' + dice.of(TEXTS) + '"');
    }

    private static JsonNode twice(Map.Entry<String, JsonNode> field) {
        return raw(field.getValue() + ", " + TextNode.valueOf(field.getKey()) + ": " + field.getValue());
    }

    private static JsonNode raw(String json) {
        return new POJONode(new RawValue(json));
    }

    /** Replaces a word or a number, which in a table is a cell and in XML also a name or a reference. */
    private byte[] token(byte[] body) {
        String text = new String(body, ISO_8859_1);
        List<int[]> tokens = TOKEN.matcher(text)
                .results()
                .map(found -> new int[] {found.start(), found.end()})
                .toList();
        if (tokens.isEmpty()) {
            return bytes(body);
        }
        int[] token = dice.of(tokens);
        String other = dice.oneIn(2)
                ? dice.of(NUMBERS)
                : dice.of(List.of(
                        "", "\0", "\"", ",", "\n", ";", "nan", "inf", "1,5", "XFD1048576", "&#0;", "a".repeat(70_000)));
        return (text.substring(0, token[0]) + other + text.substring(token[1])).getBytes(ISO_8859_1);
    }

    private byte[] bytes(byte[] body) {
        int at = dice.below(body.length + 1);
        byte[] changed = Arrays.copyOf(body, Math.max(body.length, Math.min(body.length + 1, at + 1)));
        switch (dice.below(5)) {
            case 0 -> changed = Arrays.copyOf(body, at);
            case 1 -> changed = new String(body, UTF_8).getBytes(UTF_16);
            case 2 -> Arrays.fill(changed, at, Math.min(changed.length, at + 8), (byte) 0xff);
            default -> changed[at] = (byte) dice.below(256);
        }
        return changed;
    }
}
