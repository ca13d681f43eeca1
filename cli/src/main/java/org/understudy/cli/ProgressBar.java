package org.understudy.cli;

/** A bar on stderr: redrawn in place on a terminal, and a line for each tenth in a log. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final Shell shell;
    private final String label;
    private int shown = -1;

    ProgressBar(Shell shell, String label) {
        this.shell = shell;
        this.label = label;
    }

    void show(double share) {
        int percent = (int) Math.max(0, Math.min(100, 100 * share));
        int step = shell.terminal ? percent : percent / 10;
        if (step == shown) {
            return;
        }
        shown = step;
        int filled = percent * WIDTH / 100;
        String bar = label + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%";
        shell.err.print(shell.terminal ? "\r" + bar : bar + System.lineSeparator());
        shell.err.flush();
    }

    @Override
    public void close() {
        if (shell.terminal && shown >= 0) {
            shell.note("");
        }
    }
}
