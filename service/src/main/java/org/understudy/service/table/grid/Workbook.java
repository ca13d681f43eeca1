package org.understudy.service.table.grid;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Cells;

/**
 * What the sheets of an xlsx file share.
 *
 * @param calculatesOnLoad whether the writer asks a spreadsheet to calculate every formula when it opens the file
 */
record Workbook(Path file, List<Sheet> sheets, List<String> texts, DateFormats dates, boolean calculatesOnLoad) {

    record Sheet(String name, String part, boolean visible) {}

    static Workbook read(Path file, String mainPart) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        Map<String, String> kinds = new HashMap<>();
        String folder = mainPart.substring(0, mainPart.lastIndexOf('/') + 1);
        try (XmlPart xml = XmlPart.held(file, folder + "_rels/" + mainPart.substring(folder.length()) + ".rels")) {
            while (xml.next()) {
                targets.put(xml.attribute("Id"), resolve(folder, xml.attribute("Target")));
            }
        }
        try (XmlPart xml = XmlPart.held(file, "[Content_Types].xml")) {
            while (xml.next()) {
                String type = xml.attribute("ContentType");
                if (xml.name().equals("Override")) {
                    kinds.putIfAbsent(
                            type.substring(type.lastIndexOf('.') + 1), resolve("", xml.attribute("PartName")));
                }
            }
        }
        List<Sheet> sheets = new ArrayList<>();
        Set<String> parts = new HashSet<>();
        boolean from1904 = false;
        boolean calculatesOnLoad = false;
        try (XmlPart xml = XmlPart.held(file, mainPart)) {
            while (xml.next()) {
                switch (xml.name()) {
                    case "sheet" -> {
                        String part = Objects.requireNonNullElse(targets.get(xml.attribute("id")), "");
                        boolean hidden = List.of("hidden", "veryHidden").contains(xml.attribute("state"));
                        // An old macro module is listed as a sheet, but has no part. No part is read twice.
                        if (!part.isEmpty()
                                && !xml.attribute("id").isEmpty()
                                && parts.add(part.toLowerCase(Locale.ROOT))) {
                            sheets.add(new Sheet(xml.attribute("name"), part, !hidden));
                        }
                    }
                    case "workbookPr" -> from1904 |= xml.flag("date1904");
                    case "calcPr" -> calculatesOnLoad = xml.flag("fullCalcOnLoad");
                    default -> {}
                }
            }
        }
        return new Workbook(
                file,
                sheets,
                texts(file, kinds.get("sharedStrings+xml")),
                DateFormats.read(file, kinds.get("styles+xml"), from1904),
                calculatesOnLoad);
    }

    private static List<String> texts(Path file, @Nullable String part) throws IOException, XMLStreamException {
        List<String> texts = new ArrayList<>();
        if (part == null) {
            return texts;
        }
        try (XmlPart xml = XmlPart.held(file, part)) {
            while (xml.next()) {
                if (xml.name().equals("si")) {
                    texts.add(Cells.trim(xml.richText()));
                }
            }
        } catch (FileNotFoundException e) {
            // Some writers list the part even when every text is stored in its cell.
            return List.of();
        }
        return texts;
    }

    private static String resolve(String folder, String target) {
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }
}
