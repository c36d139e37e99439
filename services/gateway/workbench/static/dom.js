// Elements are only ever built from nodes and text, so nothing that a user typed can become markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A button that cannot be pressed again until its action has ended. */
export function actionButton(label, action, onProblem) {
  const button = element("button", { type: "button" }, label);
  button.addEventListener("click", () => whileDisabled(button, action).catch(onProblem));
  return button;
}

export async function whileDisabled(button, action) {
  button.disabled = true;
  try {
    return await action();
  } finally {
    button.disabled = false;
  }
}
