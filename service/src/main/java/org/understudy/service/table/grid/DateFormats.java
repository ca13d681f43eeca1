package org.understudy.service.table.grid;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Which of a workbook's styles show a number as a date or a time, and what such a number means. */
record DateFormats(List<Shown> styles, LocalDate epoch) {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern DATE = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern TIME = Pattern.compile("(?i)[hs]");

    // The formats that a file names by number alone, with those of East Asian editions.
    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|2[27-9]|3[014-6]|5[0-8]");
    private static final Pattern BUILT_IN_TIME = Pattern.compile("1[89]|2[01]|3[23]|4[5-7]");
    private static final int LONGEST_FORMAT = 255; // Excel's limit.
    private static final double LAST_DAY = 2_958_465; // 31 December 9999, Excel's last date.
    private static final double SECONDS_A_DAY = 86_400;

    enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    static DateFormats read(Path file, @Nullable String part, boolean from1904) throws IOException, XMLStreamException {
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        List<Shown> styles = new ArrayList<>();
        Map<String, Shown> formats = new HashMap<>();
        try (XmlPart xml = XmlPart.held(file, part == null ? "xl/styles.xml" : part)) {
            String list = "";
            while (xml.next()) {
                if (xml.depth() == 2) {
                    list = xml.name();
                } else if (list.equals("numFmts")) {
                    formats.put(xml.attribute("numFmtId"), custom(xml.attribute("formatCode")));
                } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
                    styles.add(formats.computeIfAbsent(xml.attribute("numFmtId"), DateFormats::builtIn));
                }
            }
        } catch (FileNotFoundException e) {
            return new DateFormats(List.of(), epoch);
        }
        return new DateFormats(styles, epoch);
    }

    Shown shown(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index < styles.size() ? styles.get(index) : Shown.NUMBER;
    }

    /** As text, so that a value which the spreadsheet turned into a date is never taken for a number of days. */
    String date(String stored) {
        double days = Double.parseDouble(stored);
        return Math.abs(days) <= LAST_DAY
                ? text(epoch.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY)))
                : stored;
    }

    /** A cell stored in ISO 8601, as it would be read if it were stored as a number. */
    String fromIso(String stored, Shown shown) {
        try {
            if (stored.startsWith("P")) {
                return days(Duration.parse(stored));
            }
            if (stored.indexOf(':') == 2) {
                LocalTime time = LocalTime.parse(stored, DateTimeFormatter.ISO_TIME);
                return days(Duration.between(LocalTime.MIDNIGHT, time));
            }
            LocalDateTime time = LocalDateTime.parse(stored, DateTimeFormatter.ISO_DATE_TIME);
            return shown == Shown.TIME ? days(Duration.between(epoch.atStartOfDay(), time)) : text(time.withNano(0));
        } catch (DateTimeParseException e) {
            // A date without a time is already as it should be.
            return stored;
        }
    }

    private static String days(Duration time) {
        return Double.toString((time.getSeconds() + time.getNano() / 1e9) / SECONDS_A_DAY);
    }

    private static String text(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static Shown builtIn(String id) {
        if (BUILT_IN_DATE.matcher(id).matches()) {
            return Shown.DATE;
        }
        return BUILT_IN_TIME.matcher(id).matches() ? Shown.TIME : Shown.NUMBER;
    }

    private static Shown custom(String format) {
        String codes =
                format.length() > LONGEST_FORMAT ? "" : LITERALS.matcher(format).replaceAll("");
        if (DATE.matcher(codes).find()) {
            return Shown.DATE;
        }
        return TIME.matcher(codes).find() ? Shown.TIME : Shown.NUMBER;
    }
}
