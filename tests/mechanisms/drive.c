/* Loads a MuJoCo model and drives its servos through the rows of numbers on standard input. After
   each row it prints the angle of joint 0 and the position of the tool. */
#include <mujoco/mujoco.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEPS_PER_ROW = 100 };

static int read_number(double *value) {
  char word[64];
  if (scanf("%63s", word) != 1) return 0;
  *value = strtod(word, NULL);
  return 1;
}

int main(int argc, char **argv) {
  char error[1000] = "usage: drive MODEL";
  mjModel *model = argc == 2 ? mj_loadXML(argv[1], NULL, error, sizeof error) : NULL;
  if (!model) {
    puts(error);
    return 1;
  }
  mjData *data = mj_makeData(model);
  const double *tool = data->site_xpos + 3L * mj_name2id(model, mjOBJ_SITE, "tool");
  for (int servo = 0; read_number(data->ctrl + servo); servo = (servo + 1) % model->nu) {
    if (servo + 1 < model->nu) continue;
    for (int step = 0; step < STEPS_PER_ROW; step++) mj_step(model, data);
    mj_forward(model, data);
    printf("%.12g %.12g %.12g %.12g\n", data->qpos[0], tool[0], tool[1], tool[2]);
  }
  mj_deleteData(data);
  mj_deleteModel(model);
  return 0;
}
