package tvpwl.imagej.form;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Panel;
import java.awt.TextArea;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Internal. Shows a run's notices in a window that holds nothing up. */
public final class NoticeWindow {
  private static final int COLUMNS = 60;
  private static final int MOST_ROWS = 16;

  private NoticeWindow() {}

  /** It stays in front of the image's window, and closes with it. */
  public static void show(String title, List<String> notices, @Nullable ImagePlus image) {
    Frame owner = image != null && image.getWindow() != null ? image.getWindow() : IJ.getInstance();
    int rows = notices.stream().mapToInt(notice -> notice.length() / COLUMNS + 2).sum();
    EventQueue.invokeLater(
        () -> {
          Dialog window = new Dialog(owner, title, false);
          TextArea text =
              new TextArea(
                  String.join("\n\n", notices),
                  Math.min(MOST_ROWS, rows),
                  COLUMNS,
                  TextArea.SCROLLBARS_VERTICAL_ONLY);
          text.setName("notices");
          text.setEditable(false);
          Button close = new Button("Close");
          close.addActionListener(event -> window.dispose());
          Panel row = new Panel();
          row.add(close);
          window.add(text, BorderLayout.CENTER);
          window.add(row, BorderLayout.SOUTH);
          window.addWindowListener(
              new WindowAdapter() {
                @Override
                public void windowClosing(WindowEvent event) {
                  window.dispose();
                }
              });
          window.setFont(IJ.font12);
          GUI.scale(window);
          window.pack();
          WindowPlacement.beside(window, owner);
          window.setAutoRequestFocus(false);
          window.setVisible(true);
        });
  }
}
