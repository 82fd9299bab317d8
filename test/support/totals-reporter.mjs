/** A vitest reporter that ends with the line of totals that .ci/run reads. A skipped test counts as failed. */
export default class TotalsReporter {
  /** The default reporter gives the cause only at the end, which a run that is cut short never reaches. */
  onTestCaseResult(test) {
    const [error] = test.result().errors ?? [];
    if (error)
      console.log(`Failed: ${test.module.relativeModuleId}: ${test.fullName}: ${error.message?.slice(0, 500)}`);
  }

  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const inState = (state) => tests.filter((test) => test.result().state === state);
    for (const test of inState('skipped')) console.log(`Skipped: ${test.module.moduleId}: ${test.fullName}`);
    const passed = inState('passed').length;
    console.log(`${passed} passed, ${tests.length - passed} failed`);
  }
}
