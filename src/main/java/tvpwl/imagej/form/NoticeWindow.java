package tvpwl.imagej.form;

import ij.IJ;
import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Insets;
import java.util.Collections;
import java.util.List;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** Internal. Shows a run's notices in a window that holds nothing up. */
public final class NoticeWindow {
  private static final int COLUMNS = 40;
  private static final int MOST_ROWS = 12;

  private NoticeWindow() {}

  /** The notices stay in front of the image's window, and close with that window. */
  public static void show(String title, List<String> notices, @Nullable ImagePlus image) {
    Frame owner = image != null && image.getWindow() != null ? image.getWindow() : IJ.getInstance();
    // A column is as wide as an "m", which holds one and a half letters of running text.
    int rows = notices.stream().mapToInt(notice -> 2 * notice.length() / (3 * COLUMNS) + 2).sum();
    EventQueue.invokeLater(
        () -> {
          JDialog window = new JDialog(owner, title, false);
          window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
          JTextArea text = Look.paragraph(Math.min(MOST_ROWS, rows));
          text.setText(String.join("\n\n", notices));
          text.setCaretPosition(0);
          text.setColumns(COLUMNS);
          text.setMargin(new Insets(Look.GAP, Look.GAP, Look.GAP, Look.GAP));
          text.setFocusable(true);
          text.setName("notices");
          JPanel row = new JPanel();
          row.add(Look.button("Close", window::dispose));
          window.add(new JScrollPane(text), BorderLayout.CENTER);
          window.add(row, BorderLayout.SOUTH);
          Look.scale(window);
          window.pack();
          WindowPlacement.inTheClear(Collections.singletonList(window), owner);
          window.setAutoRequestFocus(false);
          window.setVisible(true);
        });
  }
}
