package org.understudy.service.layout;

import java.util.regex.Pattern;

/** The notation that both of BehaviorSpace's layouts use. */
final class NetLogoCells {
    static final String RUN = "[run number]";
    static final String STEP = "[step]";

    private static final Pattern ERROR = Pattern.compile("<[\\w.$]*(Exception|Error)[^>]*>");
    private static final Pattern COUNT = Pattern.compile("\\d+");

    private NetLogoCells() {}

    /** Text loses its inner quotes, and a reporter that failed has no value. */
    static String value(String cell) {
        if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
            return cell.substring(1, cell.length() - 1).replace("\\\"", "\"").strip();
        }
        return cell.startsWith("<") && ERROR.matcher(cell).matches() ? "" : cell;
    }

    static boolean isRunNumber(String cell) {
        return COUNT.matcher(cell).matches();
    }
}
