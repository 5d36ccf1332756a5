// The script of a site with no guided block.
import { start } from "./start";

start();
