// Commands to copy, and the panel that turns picked faces into a `swarf learn` command.
import { byId, fill, make } from "./dom.js";
import { commandLine, counted } from "./words.js";

/** @import { State } from "./state.js" */

/** @param {string} command */
export function copyableCommand(command) {
  const code = make("code", {}, [command]);
  const button = make("button", {}, ["Copy"]);
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(command);
      button.textContent = "Copied";
    } catch {
      // A page that came over plain HTTP has no clipboard.
      getSelection()?.selectAllChildren(code);
      button.textContent = "Press Ctrl+C";
    }
  };
  return make("div", { className: "command" }, [code, button]);
}

/**
 * @param {State} state
 * @param {{file: string, arguments: string[]}} source
 */
export function startLesson(state, source) {
  const name = byId("lesson-name", HTMLInputElement);
  const file = byId("lesson-file", HTMLInputElement);
  const show = () => {
    const faces = [...state.picks.faces];
    byId("lesson", HTMLElement).hidden = faces.length === 0;
    byId("lesson-title", HTMLElement).textContent = `Learn from ${counted(faces.length, "picked face")}`;
    const options = { name: name.value, into: file.value, faces: faces.join(",") };
    const command = commandLine("learn", source, options, ["into"]);
    fill(byId("lesson-command", HTMLElement), [copyableCommand(command)]);
  };
  state.on(["picks"], show);
  name.oninput = file.oninput = show;
  byId("lesson-clear", HTMLButtonElement).onclick = () => state.pick();
}
