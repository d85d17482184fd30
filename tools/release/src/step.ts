/** Runs one check, prints how it went with any note that it gives, and says whether it passed. */
export async function step(title: string, check: () => Promise<unknown>): Promise<boolean> {
  try {
    const note = await check();
    console.log(`ok    ${title}${typeof note === "string" ? `: ${note}` : ""}`);
    return true;
  } catch (error) {
    console.error(`FAIL  ${title}\n${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
    return false;
  }
}
