package tvpwl.imagej.form;

import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.JComboBox;
import javax.swing.JTextArea;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** The front page's menu of models. It sets the fields for the fit and γ, and follows them. */
final class ModelChoice extends OptionWidget {
  /** The width, in letters "m", at which each explanation fits on two lines. */
  private static final int LINE_COLUMNS = 28;

  private enum Model {
    FILTER(
        "Automatic",
        "auto",
        "auto",
        "A windowed Fourier filter, then a TVpwL solve that keeps the mean and range. Best for most images."),
    SEARCH("Automatic", "auto", "", "The weight with the least estimated error."),
    PILOT(
        "The paper's model, with automatic γ",
        "auto",
        "pilot",
        "TVpwL as published, with γ from that filter and an automatic weight."),
    RECIPE(
        "The paper's recipe",
        "discrepancy",
        "over-tv",
        "TVpwL as published: γ from over-smoothed TV, and the discrepancy constraint."),
    CONSTRAINT(
        "The paper's recipe",
        "discrepancy",
        "",
        "The discrepancy constraint: it removes exactly as much as the noise level says."),
    OTHER("Other", "", "", "As set on the Model tab.");

    final String title;
    final String fit;

    /** Empty for TV and TGV². */
    final String gamma;

    final String line;

    Model(String title, String fit, String gamma, String line) {
      this.title = title;
      this.fit = fit;
      this.gamma = gamma;
      this.line = line;
    }
  }

  private final Map<String, OptionWidget> fields;
  private final JComboBox<String> menu;
  private final JTextArea line = Look.paragraph(2);
  private final List<Model> offered = new ArrayList<>();
  private boolean following;

  /** The fields are the dialog's, by key. They may be added later. */
  ModelChoice(Form form, Map<String, OptionWidget> fields) {
    this(form, fields, new JComboBox<>());
  }

  private ModelChoice(Form form, Map<String, OptionWidget> fields, JComboBox<String> menu) {
    super(form, Options.PRESET, menu);
    this.fields = fields;
    this.menu = menu;
    line.setName("model");
    line.setColumns(LINE_COLUMNS);
    row.add(line, BorderLayout.SOUTH);
    menu.addActionListener(
        event -> {
          if (!following && offered.get(menu.getSelectedIndex()) != Model.OTHER) {
            choose(offered.get(menu.getSelectedIndex()));
          }
        });
  }

  private void choose(Model model) {
    put(Options.FIT, model.fit);
    put(Options.WEIGHT, "");
    if (!model.gamma.isEmpty()) {
      put(Options.GAMMA, model.gamma);
    }
  }

  private void put(Option<?> other, String value) {
    fields.values().stream().filter(f -> f.option == other).forEach(f -> f.set(value));
  }

  private String text(Option<?> other) {
    OptionWidget field = fields.get(other.key);
    return field == null ? other.defaultValue : Values.trim(field.value());
  }

  /** The preset that the other fields amount to. Asking brings the menu up to date. */
  @Override
  String value() {
    boolean hasGamma =
        fields.containsKey(Options.GAMMA.key) && text(Options.BATCH_METHOD).equals("tvpwl");
    Model current = Model.OTHER;
    List<Model> models = new ArrayList<>();
    for (Model model : Model.values()) {
      if (model != Model.OTHER && model.gamma.isEmpty() != hasGamma) {
        models.add(model);
        boolean matches =
            model.fit.equals(text(Options.FIT))
                && Values.isUnset(text(Options.WEIGHT))
                && (!hasGamma || model.gamma.equalsIgnoreCase(text(Options.GAMMA)));
        current = matches ? model : current;
      }
    }
    if (current == Model.OTHER) {
      models.add(current);
    }
    show(models, current);
    return current.fit.equals("discrepancy") ? "paper" : "auto";
  }

  private void show(List<Model> models, Model current) {
    following = true;
    if (!models.equals(offered)) {
      offered.clear();
      offered.addAll(models);
      menu.removeAllItems();
      models.forEach(model -> menu.addItem(model.title));
    }
    menu.setSelectedIndex(models.indexOf(current));
    line.setText(current.line);
    following = false;
  }
}
